library_sources += files(
  'coefficients.c',
  'columns.c',
  'decode.c',
  'dialect.c',
  'lines.c',
  'lists.c',
  'literal.c',
  'rounding.c',
  'rows.c',
  'span.c',
  'table.c',
)
