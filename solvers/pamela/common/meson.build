solver_sources += files(
  'draw.c',
  'evaluator.c',
  'instances.c',
)
