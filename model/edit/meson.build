model_sources += files(
  'apply-overrides.c',
  'arrange.c',
  'clipboard.c',
  'edit.c',
  'layout.c',
  'missing-traces.c',
  'rename.c',
  'rewire.c',
  'tidy.c',
)
