model_sources += files(
  'assemble.c',
  'storage.c',
  'trace-paths.c',
  'version.c',
  'xml-read.c',
  'xml-write.c',
)
