unit_tests += {
  'verify-zeros': files(
    'passed_over_test.cpp',
    'propose_test.cpp',
    'shared/tune_test.cpp',
    'slices_test.cpp',
    'sources_test.cpp',
  ),
}
