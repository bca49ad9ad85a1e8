unit_tests += {
  'certs': files(
    'audit_test.cpp',
  ),
}
