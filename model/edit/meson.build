model_sources += files(
  'clipboard.c',
  'edit.c',
  'layout.c',
  'missing-traces.c',
  'rename.c',
  'rewire.c',
  'tidy.c',
)
