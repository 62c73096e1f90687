solver_sources += files(
  'best.c',
  'built-in.c',
  'catalogue-metrics.c',
  'catalogue.c',
  'queueing-ranges.c',
  'results.c',
  'setting-owner.c',
  'study.c',
  'sweep.c',
  'variation.c',
)
