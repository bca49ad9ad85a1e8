unit_tests += {
  'rules-primes': files(
    'rules_test.cpp',
  ),
}
