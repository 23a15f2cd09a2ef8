library_sources += files(
  'aberth.c',
  'allowance.c',
  'budget.c',
  'context.c',
  'cpu.c',
  'decimal.c',
  'environment.c',
  'memory.c',
  'number.c',
  'pool.c',
  'sequence.c',
  'text.c',
)
