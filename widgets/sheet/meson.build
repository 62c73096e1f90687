widget_sources += files(
  'headings.c',
  'paste.c',
  'place.c',
  'values.c',
)
