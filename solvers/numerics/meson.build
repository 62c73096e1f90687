solver_sources += files(
  'cdf.c',
  'family-functions.c',
  'histogram.c',
  'quantile.c',
  'statistics.c',
)
subdir('events')
subdir('sampling')
subdir('vector')
