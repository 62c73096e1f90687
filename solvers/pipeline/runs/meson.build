solver_sources += files(
  'kept-order.c',
  'methods.c',
)
