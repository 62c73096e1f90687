model_sources += files(
  'analysis.c',
  'declarations.c',
  'defaults.c',
  'from-pipeline.c',
  'processes.c',
  'program.c',
  'task-text.c',
  'terms.c',
)
