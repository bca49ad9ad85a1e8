unit_tests += {
  'sums': files(
    'envelopes_test.cpp',
    'rules_test.cpp',
  ),
}
