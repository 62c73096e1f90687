model_sources += files(
  'csv-write.c',
  'error.c',
  'file.c',
  'number.c',
  'output.c',
  'text-encoding.c',
  'typed-number.c',
)
