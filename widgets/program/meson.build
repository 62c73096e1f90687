widget_sources += files(
  'analysis-plots.c',
  'analysis.c',
  'program-editor.c',
  'program-view.c',
  'stepper.c',
)
