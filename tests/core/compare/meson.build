unit_tests += {
  'compare': files(
    'implication_test.cpp',
    'terms_test.cpp',
  ),
}
