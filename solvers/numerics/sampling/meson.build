solver_sources += files(
  'sampler.c',
  'single-sampler.c',
)
kernel_sources += files(
  'compound-kernel.c',
  'draw-kernel.c',
  'shape-kernel.c',
  'single-kernel.c',
)
