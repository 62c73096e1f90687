solver_sources += files('lanes.c')

# Each file in `kernel_sources` is compiled once with each of these.
vector_paths = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  vector_paths += {
    'avx2': ['-DTAKT_FOR_AVX2', '-mavx2'],
    'avx512': ['-DTAKT_FOR_AVX512', '-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw'],
  }
endif
