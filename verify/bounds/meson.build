units += {'verify-bounds': files(
  'anchors.cpp',
  'curves.cpp',
  'cuts.cpp',
  'known_bounds.cpp',
  'ladder.cpp',
  'sharp_bounds.cpp',
  'tiers.cpp',
)}
