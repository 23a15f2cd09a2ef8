library_sources += files(
  'aberth.c',
  'budget.c',
  'context.c',
  'cpu.c',
  'decimal.c',
  'memory.c',
  'number.c',
  'pool.c',
  'sequence.c',
  'text.c',
)
