# Painters need cairo and Pango only, so takt-cli shares them.
paint_sources = []
subdir('paint')

paint_dep = declare_dependency(
  link_with: static_library('takt-paint', paint_sources, dependencies: [solvers_dep, cairo_dep]),
  dependencies: [solvers_dep, cairo_dep],
)

if not have_gui
  subdir_done()
endif

widget_sources = []
subdir('workspace')
subdir('common')
subdir('canvas')
subdir('schematic')

subdir('dialogs')
subdir('table')
subdir('import')

subdir('plots')
subdir('timeline')
subdir('program')

subdir('panels')
subdir('help')

subdir('advice')
subdir('compare')

widgets_dep = declare_dependency(
  link_with: static_library('takt-widgets', widget_sources, dependencies: [paint_dep, gtk_deps]),
  dependencies: [paint_dep, gtk_deps],
)
