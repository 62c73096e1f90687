model_sources += files(
  'assemble.c',
  'storage.c',
  'trace-paths.c',
  'xml-read.c',
  'xml-write.c',
)
