test_env = environment({
  'G_DEBUG': 'fatal-criticals',
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  # Any program that draws text leaves fontconfig's tables behind.
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
})

# These folders mirror the sources, and add to the two lists. a/b/test-c.c is the test `a-b-c` of
# the suite `a`. The second list sends real pointer and key events, each on a display of its own.
unit_tests = ['layers/test-includes.c']
gui_tests = []
subdir('support')
subdir('model')
subdir('solvers')
subdir('widgets')
subdir('app')

foreach source : unit_tests
  name = source.replace('/test-', '-').replace('/', '-').replace('.c', '')
  test(name, executable('test-' + name, source, dependencies: [paint_dep, support_dep]),
    suite: source.split('/')[0], env: test_env, protocol: 'tap', timeout: 300)
endforeach
foreach source : is_variable('driver_dep') ? gui_tests : []
  name = source.replace('/test-', '-').replace('/', '-').replace('.c', '')
  test(name, with_display, args: executable('test-' + name, source, dependencies: driver_dep),
    suite: 'gui', env: gui_env, protocol: 'tap', depends: takt_translations, timeout: 600)
endforeach

subdir('compatibility')
subdir('fuzz')
subdir('bench')
