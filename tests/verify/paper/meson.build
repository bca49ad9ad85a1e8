unit_tests += {
  'verify-paper': files(
    'propose_test.cpp',
  ),
}
