unit_tests += {
  'bounds': files(
    'bounds_test.cpp',
  ),
}
