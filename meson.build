project('takt', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'app.takt.Takt'
cc = meson.get_compiler('c')
i18n = import('i18n')
prefix = get_option('prefix')

config = configuration_data()
config.set_quoted('TAKT_APP_ID', app_id)
config.set_quoted('TAKT_VERSION', meson.project_version())
config.set_quoted('TAKT_LOCALEDIR', prefix / get_option('localedir'))

add_project_arguments(
  '-DGETTEXT_PACKAGE="takt"',
  '-DG_LOG_DOMAIN="Takt"',
  # API ceilings: what Debian 12 ships.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # A fused multiply-add rounds differently, and results must not depend on the processor.
  '-ffp-contract=off',
  cc.get_supported_arguments(
    '-Wfloat-conversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks have fixed signatures, and tables leave their trailing fields zero.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

root_include = include_directories('.')
math_dep = cc.find_library('m')
csv_dep = cc.find_library('csv', has_headers: ['csv.h'])
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
gio_unix_dep = dependency('gio-unix-2.0', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
zip_dep = dependency('libzip', include_type: 'system')
gsl_dep = dependency('gsl', include_type: 'system')
cairo_dep = dependency('pangocairo', include_type: 'system')

gui = get_option('gui')
gtk_deps = [
  dependency('gtk4', version: '>= 4.8', required: gui, include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', required: gui, include_type: 'system'),
  dependency('gtksourceview-5', required: gui, include_type: 'system'),
  dependency('md4c', required: gui, include_type: 'system'),
]
have_gui = true
foreach dep : gtk_deps
  have_gui = have_gui and dep.found()
endforeach

subdir('model')
subdir('solvers')
subdir('po')
subdir('docs')
subdir('data')
subdir('widgets')
subdir('app')
if get_option('tests')
  subdir('tests')
endif

configure_file(output: 'config.h', configuration: config)
