model_sources += files(
  'apply-overrides.c',
  'arrange.c',
  'clipboard.c',
  'edit.c',
  'layout.c',
  'missing-traces.c',
  'references.c',
  'relevance.c',
  'rename.c',
  'rewire.c',
  'rework.c',
  'tidy.c',
)
