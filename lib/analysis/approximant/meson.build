library_sources += files(
  'approximant.c',
  'candidates.c',
  'cluster.c',
  'ensemble.c',
  'growth.c',
  'local.c',
  'staircase.c',
  'sum.c',
  'terms.c',
  'trend.c',
  'zeros.c',
)
