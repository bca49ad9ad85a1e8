unit_tests += {
  'compare': files(
    'implication_test.cpp',
  ),
}
