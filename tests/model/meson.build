unit_tests += [
  'model/edit/test-diagram-editing.c',
  'model/edit/test-editing.c',
  'model/expr/test-expression.c',
  'model/import/test-dot.c',
  'model/import/test-event-logs.c',
  'model/import/test-graphs.c',
  'model/import/test-jsimg.c',
  'model/import/test-own-files.c',
  'model/pamela/test-from-pipeline.c',
  'model/pamela/test-language.c',
  'model/storage/test-saving.c',
  'model/table/test-tables.c',
]
