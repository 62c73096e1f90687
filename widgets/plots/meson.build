widget_sources += files(
  'chart-input.c',
  'chart.c',
  'choice.c',
  'export-button.c',
  'numbers.c',
  'plots-view.c',
  'study-form.c',
  'study-tabs.c',
)
