cli_sources += files(
  'dispatch.c',
  'journal.c',
  'ranks.c',
  'serialize.c',
  'work.c',
)
