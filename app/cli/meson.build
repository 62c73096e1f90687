cli_sources = files(
  'advise.c',
  'alternatives.c',
  'check.c',
  'check-output.c',
  'cli.c',
  'compare.c',
  'export.c',
  'fit.c',
  'import-log.c',
  'histogram.c',
  'import.c',
  'input.c',
  'json.c',
  'main.c',
  'metric-names.c',
  'optimize.c',
  'optimize-settings.c',
  'outputs.c',
  'report.c',
  'report-pdf.c',
  'solve.c',
  'step.c',
  'sweep-options.c',
  'sweep-output.c',
  'stored-results.c',
  'sweep.c',
  'symbolic.c',
  'table.c',
  'table-options.c',
  'terminal.c',
)

subdir('cluster')

module_dir = prefix / get_option('libdir') / 'takt'
takt_cli = executable('takt-cli', cli_sources,
  c_args: '-DTAKT_MODULEDIR="@0@"'.format(module_dir),
  dependencies: [paint_dep, language_dep, gio_unix_dep,
                 dependency('gmodule-no-export-2.0', include_type: 'system')],
  install: true,
)

# takt-cli loads this only under mpirun.
mpi_dep = dependency('ompi-c', required: get_option('mpi'), include_type: 'system')
if mpi_dep.found()
  takt_mpi = shared_module('takt-mpi', 'cluster/transport-mpi.c',
    name_prefix: '',
    include_directories: root_include,
    dependencies: [gio_dep, mpi_dep],
    install: true,
    install_dir: module_dir,
  )
endif
