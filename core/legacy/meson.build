units += {'core-legacy': files(
  'prime_power_bound.cpp',
)}
