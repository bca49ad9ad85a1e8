units += {'core-zeros': files(
  'density.cpp',
  'smoothing.cpp',
  'sums.cpp',
)}
