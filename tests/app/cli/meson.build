# Tests that run takt-cli itself. NAME is built from test-NAME.c as test-cli-NAME.
foreach name : [
  'alternatives',
  'answers',
  'commands',
  'german',
  'manual',
  'programs',
  'import',
  'input',
  'keys',
  'optimize',
  'outputs',
  'resume',
  'queueing',
  'studies',
]
  program = executable('test-cli-' + name, 'test-@0@.c'.format(name), dependencies: support_dep)
  test(name, program, suite: 'cli', depends: [takt_cli, takt_translations], env: test_env,
    protocol: 'tap', timeout: 300)
endforeach

mpirun = find_program('mpirun', required: false)
if mpi_dep.found() and mpirun.found()
  test('ranks', executable('test-cli-ranks', 'test-ranks.c', dependencies: support_dep),
    suite: 'cli',
    depends: [takt_cli, takt_mpi],
    env: test_env,
    protocol: 'tap',
    timeout: 300,
  )
endif
