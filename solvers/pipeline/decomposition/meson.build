solver_sources += files(
  'coxian.c',
  'decomposition.c',
  'loop.c',
  'shape.c',
)
