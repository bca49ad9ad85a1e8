units += {'core-primes': files(
  'check.cpp',
  'jumps.cpp',
  'margin.cpp',
  'piece.cpp',
  'product.cpp',
  'sieve.cpp',
  'values.cpp',
)}
