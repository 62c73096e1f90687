widget_sources += files(
  'headings.c',
  'paste.c',
  'place.c',
  'time-heading.c',
  'values.c',
)
