units += {'core-legacy': files(
  'density.cpp',
  'prime_power_bound.cpp',
  'printed_smoothing.cpp',
)}
