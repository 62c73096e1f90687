widget_sources += files(
  'choice.c',
  'numbers.c',
  'plots-view.c',
  'study-form.c',
  'study-tabs.c',
)
