widget_sources += files(
  'binding.c',
  'choices.c',
  'density-preview.c',
  'dialogs.c',
  'draft.c',
  'element-list.c',
  'folds.c',
  'form.c',
  'reference-field.c',
  'rows-editor.c',
  'time-editor.c',
  'time-parts.c',
)
