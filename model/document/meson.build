model_sources += files(
  'attribute-check.c',
  'document.c',
  'element.c',
  'graph.c',
  'history.c',
  'schema.c',
)
