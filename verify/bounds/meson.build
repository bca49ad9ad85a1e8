units += {'verify-bounds': files(
  'cell_splitter.cpp',
  'known_bounds.cpp',
)}
