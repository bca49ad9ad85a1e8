units += {'core-zeros': files(
  'count_rates.cpp',
  'density_cell.cpp',
  'density_curve.cpp',
  'extremal.cpp',
  'formula.cpp',
  'intervals.cpp',
  'regions.cpp',
  'slices.cpp',
  'smoothing.cpp',
  'sums.cpp',
)}
