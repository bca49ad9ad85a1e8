units += {'verify-engine': files(
  'best_bounds.cpp',
  'engine.cpp',
  'margin_among_primes.cpp',
  'minimal.cpp',
  'restatement.cpp',
  'sharpen_constant.cpp',
  'sharpen_limit.cpp',
  'sharpen_threshold.cpp',
  'tightest_margin.cpp',
)}
