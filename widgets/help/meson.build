widget_sources += files(
  'markdown.c',
)
