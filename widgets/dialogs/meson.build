widget_sources += files(
  'binding.c',
  'density-preview.c',
  'dialogs.c',
  'draft.c',
  'element-list.c',
  'form.c',
  'time-editor.c',
  'time-parts.c',
)
