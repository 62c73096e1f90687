model_sources += files(
  'csv-write.c',
  'error.c',
  'file.c',
  'gzip.c',
  'number.c',
  'output.c',
  'text-encoding.c',
  'typed-number.c',
  'xml-error.c',
)
