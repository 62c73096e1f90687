widget_sources += files(
  'job.c',
  'selection.c',
  'solution.c',
  'workspace.c',
)
