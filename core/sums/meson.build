units += {'core-sums': files(
  'between.cpp',
  'derivative.cpp',
  'prime_powers.cpp',
  'summation.cpp',
)}
