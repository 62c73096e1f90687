model_sources += files(
  'csv-write.c',
  'error.c',
  'file.c',
  'number.c',
  'text-encoding.c',
)
