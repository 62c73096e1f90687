x_deps = [
  dependency('x11', include_type: 'system'),
  dependency('xtst', include_type: 'system', required: false),
  dependency('gtk4-x11', include_type: 'system'),
]
if not x_deps[1].found()
  warning('The GUI tests need libxtst and are left out')
  subdir_done()
endif

driver_deps = [app_dep, support_dep, x_deps]
driver_dep = declare_dependency(
  link_with: static_library('takt-driver',
    'canvas-fixture.c',
    'driver-input.c',
    'driver.c',
    'editing-fixture.c',
    'window-support.c',
    dependencies: driver_deps,
  ),
  dependencies: driver_deps,
)
with_display = find_program(meson.project_source_root() / 'build-aux' / 'with-display')
gui_env = test_env
gui_env.set('G_SLICE', 'always-malloc')
gui_tests += 'support/gui/test-driver.c'
