solver_sources += files(
  'formula.c',
  'omega.c',
  'queue.c',
  'simulation.c',
)
