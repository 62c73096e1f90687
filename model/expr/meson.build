model_sources += files(
  'evaluate.c',
  'expr.c',
  'family.c',
  'lexer.c',
  'parser.c',
  'replace.c',
)
