units += {'verify-primes': files(
  'far_terms.cpp',
  'propose.cpp',
  'undefined.cpp',
)}
