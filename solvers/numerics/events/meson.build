solver_sources += files(
  'pool.c',
  'queue.c',
  'ring.c',
  'sharing.c',
)
