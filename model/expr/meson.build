model_sources += files(
  'cycle.c',
  'evaluate.c',
  'expr.c',
  'family.c',
  'lexer.c',
  'parser.c',
  'replace.c',
  'varying.c',
)
