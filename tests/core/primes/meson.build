unit_tests += {
  'primes': files(
    'brute_force_test.cpp',
    'rules_test.cpp',
    'sieve_test.cpp',
  ),
}
