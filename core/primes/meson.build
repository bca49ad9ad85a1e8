units += {'core-primes': files(
  'charges.cpp',
  'check.cpp',
  'jumps.cpp',
  'margin.cpp',
  'piece.cpp',
  'product.cpp',
  'psi.cpp',
  'sieve.cpp',
  'values.cpp',
)}
