widget_sources += files(
  'check-panel.c',
  'method-chooser.c',
  'metric-list.c',
  'results-panel.c',
)
