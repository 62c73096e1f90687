solver_sources += files(
  'cdf.c',
  'histogram.c',
  'statistics.c',
)
subdir('events')
subdir('sampling')
subdir('vector')
