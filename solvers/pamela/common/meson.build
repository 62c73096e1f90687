solver_sources += files(
  'evaluator.c',
  'instances.c',
)
