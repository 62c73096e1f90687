solver_sources += files(
  'contention.c',
  'merges.c',
  'reduction.c',
)
