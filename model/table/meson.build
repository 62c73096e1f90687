model_sources += files(
  'column.c',
  'delimiter.c',
  'events.c',
  'header.c',
  'match.c',
  'query.c',
  'reading.c',
  'scan.c',
  'table.c',
  'time-unit.c',
  'times.c',
  'timestamp.c',
)
