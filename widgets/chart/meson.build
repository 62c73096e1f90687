widget_sources += files(
  'chart-input.c',
  'chart.c',
)
