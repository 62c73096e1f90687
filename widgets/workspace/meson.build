widget_sources += files(
  'job.c',
  'scheduler.c',
  'selection.c',
  'solution.c',
  'workspace.c',
)
