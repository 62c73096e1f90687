solver_sources += files(
  'components.c',
  'cycle-ratio.c',
  'opening.c',
  'pile-up.c',
  'stages.c',
  'tally-names.c',
  'tally-report.c',
  'tally.c',
  'time-algebra.c',
  'visits.c',
  'warm-up.c',
)
