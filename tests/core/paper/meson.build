unit_tests += {
  'paper': files(
    'formulas_test.cpp',
    'rules_test.cpp',
  ),
}
