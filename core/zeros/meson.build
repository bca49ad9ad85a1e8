units += {'core-zeros': files(
  'density.cpp',
  'density_cell.cpp',
  'density_curve.cpp',
  'extremal.cpp',
  'formula.cpp',
  'regions.cpp',
  'smoothing.cpp',
  'sums.cpp',
)}
