unit_tests += {
  'rules-general': files(
    'calculus_test.cpp',
    'rules_test.cpp',
  ),
}
