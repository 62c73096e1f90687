solver_sources += files(
  'bound.c',
  'routed.c',
)
