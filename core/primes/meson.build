units += {'core-primes': files(
  'charges.cpp',
  'count.cpp',
  'jumps.cpp',
  'piece.cpp',
  'product.cpp',
  'psi.cpp',
  'sieve.cpp',
  'values.cpp',
)}
