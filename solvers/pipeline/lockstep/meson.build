solver_sources += files(
  'lockstep.c',
)
