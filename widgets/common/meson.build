widget_sources += files(
  'auto-solver.c',
  'card.c',
  'file-chooser.c',
  'input.c',
  'parts.c',
  'result-view.c',
  'sentence.c',
  'sheet.c',
)
