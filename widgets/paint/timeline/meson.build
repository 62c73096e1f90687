paint_sources += files(
  'item-path.c',
  'timeline-frame.c',
  'timeline-paint.c',
  'tracks.c',
)
