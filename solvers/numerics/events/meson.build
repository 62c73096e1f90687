solver_sources += files(
  'queue.c',
  'ring.c',
  'sharing.c',
)
