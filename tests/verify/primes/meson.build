unit_tests += {
  'verify-primes': files(
    'claims_test.cpp',
    'propose_test.cpp',
  ),
}
