unit_tests += {
  'calculus': files(
    'decide_test.cpp',
  ),
}
