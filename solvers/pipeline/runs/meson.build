solver_sources += files(
  'kept-order.c',
  'lengthen.c',
  'long-run.c',
  'methods.c',
  'pass.c',
  'rare-events.c',
  'resampling.c',
  'settling.c',
)
