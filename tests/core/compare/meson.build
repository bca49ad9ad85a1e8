unit_tests += {
  'compare': files(
    'implication_test.cpp',
    'series_test.cpp',
    'terms_test.cpp',
  ),
}
