solver_sources += files(
  'bound.c',
  'demands.c',
  'section.c',
  'task-graph.c',
  'walk.c',
)
