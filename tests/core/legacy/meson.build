unit_tests += {
  'core-legacy': files(
    'density_test.cpp',
    'prime_power_bound_test.cpp',
    'printed_smoothing_test.cpp',
  ),
}
