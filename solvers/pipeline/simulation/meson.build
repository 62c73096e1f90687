solver_sources += files(
  'gauges.c',
  'plant.c',
  'simulation.c',
  'simulator.c',
  'supply.c',
)
