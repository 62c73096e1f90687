solver_sources += files(
  'sampler.c',
)
kernel_sources += files(
  'draw-kernel.c',
  'shape-kernel.c',
)
