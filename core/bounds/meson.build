units += {'core-bounds': files(
  'bounds.cpp',
)}
