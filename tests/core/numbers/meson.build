unit_tests += {
  'numbers': files(
    'numbers_test.cpp',
  ),
}
