unit_tests += {
  'verify-sums': files(
    'propose_test.cpp',
  ),
}
