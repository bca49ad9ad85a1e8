units += {'verify-primes': files(
  'propose.cpp',
  'undefined.cpp',
)}
