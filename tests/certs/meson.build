unit_tests += {
  'certs': files(
    'assumptions/trust_test.cpp',
    'audit/audit_test.cpp',
    'format/certificate_test.cpp',
    'rules/rule_test.cpp',
  ),
}
