unit_tests += {
  'verify-legacy': files(
    'zeros_test.cpp',
  ),
}
