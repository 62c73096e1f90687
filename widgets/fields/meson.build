widget_sources += files(
  'field.c',
  'parameter-slider.c',
  'typed-entry.c',
  'value-entry.c',
)
