unit_tests += {
  'rules-zeros': files(
    'rules_test.cpp',
    'slices_test.cpp',
  ),
}
