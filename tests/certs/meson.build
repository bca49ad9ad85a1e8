unit_tests += {
  'certs': files(
    'audit_test.cpp',
    'general_rules_test.cpp',
  ),
}
