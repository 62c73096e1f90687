model_sources += files(
  'model.c',
  'network.c',
  'overrides.c',
  'pipeline-read.c',
  'pipeline.c',
  'reader.c',
  'series-parallel.c',
  'shared-logic.c',
)
