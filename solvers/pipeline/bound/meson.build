solver_sources += files(
  'bound.c',
  'period.c',
  'routed.c',
  'unfold.c',
)
