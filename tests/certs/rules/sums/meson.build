unit_tests += {
  'rules-sums': files(
    'rules_test.cpp',
  ),
}
