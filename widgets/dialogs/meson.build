widget_sources += files(
  'density-preview.c',
  'dialogs.c',
  'draft.c',
  'element-list.c',
  'field.c',
  'form.c',
  'parameter-panel.c',
  'parameter-slider.c',
  'time-editor.c',
  'time-parts.c',
  'value-entry.c',
)
