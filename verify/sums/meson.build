units += {'verify-sums': files(
  'fit.cpp',
  'propose.cpp',
)}
