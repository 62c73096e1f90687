model_sources += files(
  'distribution-read.c',
  'distribution-text.c',
  'distribution.c',
  'family-rules.c',
  'trace.c',
)
