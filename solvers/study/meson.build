solver_sources += files(
  'best.c',
  'built-in.c',
  'catalogue.c',
  'queueing-ranges.c',
  'results.c',
  'study.c',
  'sweep.c',
  'variation.c',
)
