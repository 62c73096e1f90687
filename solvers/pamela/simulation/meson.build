solver_sources += files(
  'execute.c',
  'machine.c',
  'resources.c',
  'simulation.c',
  'state.c',
)
