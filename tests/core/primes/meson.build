unit_tests += {
  'primes': files(
    'count_test.cpp',
    'jumps_test.cpp',
    'piece_test.cpp',
    'sieve_test.cpp',
  ),
}
