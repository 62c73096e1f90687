solver_sources += files(
  'banded.c',
  'chain.c',
  'explore.c',
  'markov.c',
  'net.c',
  'size.c',
  'stationary.c',
)
