widget_sources += files(
  'cell.c',
  'column.c',
  'column-plan.c',
  'cursor.c',
  'element-table.c',
  'problem-list.c',
  'rows.c',
  'table-view.c',
)
