model_sources += files(
  'distribution-read.c',
  'distribution.c',
  'trace.c',
)
