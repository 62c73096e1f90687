paint_sources += files(
  'geometry.c',
  'junctions.c',
  'paint.c',
  'paint-edge.c',
  'paint-junction.c',
  'paint-node.c',
  'paint-tags.c',
  'picture.c',
  'replay.c',
  'routing.c',
  'scene.c',
  'text-cache.c',
)
