widget_sources += files(
  'filter-list.c',
  'fit-dialog.c',
  'import-notes.c',
  'locate.c',
  'pick-list.c',
  'table-dialog.c',
  'table-preview.c',
  'table-task.c',
)
