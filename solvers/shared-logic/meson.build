solver_sources += files(
  'formula.c',
  'schedule.c',
  'simulation.c',
)
