units += {'verify-bounds': files(
  'anchors.cpp',
  'curves.cpp',
  'cuts.cpp',
  'known_bounds.cpp',
  'ladder.cpp',
  'left_out.cpp',
  'sharp_bounds.cpp',
  'tiers.cpp',
)}
