unit_tests += {
  'verify-paper': files(
    'steps_test.cpp',
  ),
}
