widget_sources += files(
  'auto-solver.c',
  'card.c',
  'drawing.c',
  'error-label.c',
  'export-button.c',
  'file-chooser.c',
  'input.c',
  'label-grid.c',
  'messages.c',
  'metric-relevance.c',
  'result-view.c',
  'widget-utils.c',
)
