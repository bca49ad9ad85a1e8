units += {'core-zeros': files(
  'density_cell.cpp',
  'density_curve.cpp',
  'extremal.cpp',
  'formula.cpp',
  'regions.cpp',
  'smoothing.cpp',
  'sums.cpp',
)}
