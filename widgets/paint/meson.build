paint_sources += files(
  'pauses.c',
  'picture.c',
  'text.c',
  'theme.c',
)

subdir('advice')
subdir('diagram')
subdir('plot')
subdir('schematic')
subdir('timeline')
