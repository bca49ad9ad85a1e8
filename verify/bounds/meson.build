units += {'verify-bounds': files(
  'cell_splitter.cpp',
  'known_bounds.cpp',
  'ladder.cpp',
  'sharp_bounds.cpp',
  'tiers.cpp',
)}
