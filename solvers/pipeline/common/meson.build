solver_sources += files(
  'components.c',
  'cycle-ratio.c',
  'stages.c',
  'tally.c',
  'time-algebra.c',
  'warm-up.c',
)
