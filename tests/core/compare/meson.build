unit_tests += {
  'compare': files(
    'prover_test.cpp',
    'series_test.cpp',
    'terms_test.cpp',
  ),
}
