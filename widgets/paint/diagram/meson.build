paint_sources += files(
  'geometry.c',
  'paint.c',
  'paint-edge.c',
  'paint-node.c',
  'picture.c',
  'replay.c',
  'routing.c',
  'scene.c',
  'text-cache.c',
)
