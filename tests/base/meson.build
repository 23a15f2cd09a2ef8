unit_tests += {
  'base_allowance': files('allowance.c'),
  'base_pool': files('pool.c'),
}
