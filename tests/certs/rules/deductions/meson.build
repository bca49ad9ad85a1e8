unit_tests += {
  'rules-deductions': files(
    'plain_facts_test.cpp',
    'rules_test.cpp',
  ),
}
