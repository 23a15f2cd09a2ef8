library_sources += files(
  'context.c',
  'cpu.c',
  'decimal.c',
  'memory.c',
  'number.c',
  'pool.c',
  'sequence.c',
  'text.c',
)
