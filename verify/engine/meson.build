units += {'verify-engine': files(
  'best_bounds.cpp',
  'engine.cpp',
  'margin.cpp',
  'minimal.cpp',
  'restatement.cpp',
  'sharpen_constant.cpp',
  'sharpen_threshold.cpp',
)}
