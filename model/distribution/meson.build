model_sources += files(
  'compound.c',
  'distribution-read.c',
  'distribution-text.c',
  'distribution.c',
  'family-rules.c',
  'trace.c',
)
