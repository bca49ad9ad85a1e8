unit_tests += {
  'core-legacy': files(
    'prime_power_bound_test.cpp',
  ),
}
