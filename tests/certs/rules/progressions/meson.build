unit_tests += {
  'rules-progressions': files(
    'rules_test.cpp',
  ),
}
