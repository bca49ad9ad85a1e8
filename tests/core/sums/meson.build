unit_tests += {
  'sums': files(
    'summation_test.cpp',
  ),
}
