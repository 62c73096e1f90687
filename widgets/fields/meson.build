widget_sources += files(
  'field.c',
  'parameter-slider.c',
  'value-entry.c',
)
