solver_sources += files(
  'bound.c',
)
