model_sources += files(
  'features.c',
  'lint.c',
  'loops.c',
  'model.c',
  'network.c',
  'overrides.c',
  'pipeline-read.c',
  'pipeline.c',
  'reader.c',
  'series-parallel.c',
  'routing-read.c',
  'shared-logic.c',
)
