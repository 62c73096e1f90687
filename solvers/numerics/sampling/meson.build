solver_sources += files(
  'sampler.c',
)
kernel_sources += files(
  'compound-kernel.c',
  'draw-kernel.c',
  'shape-kernel.c',
)
