units += {'core-sums': files(
  'between.cpp',
  'prime_powers.cpp',
  'summation.cpp',
)}
