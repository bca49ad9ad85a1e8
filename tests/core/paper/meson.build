unit_tests += {
  'paper': files(
    'formulas_test.cpp',
  ),
}
