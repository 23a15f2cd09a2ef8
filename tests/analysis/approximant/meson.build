unit_tests += {
  'approximants': files(
    'series.c',
    '../../../bench/calibration/family.c',
    '../../../bench/calibration/tally.c',
  ),
}
