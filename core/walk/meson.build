units += {'core-walk': files(
  'check.cpp',
  'cuts.cpp',
  'margin.cpp',
  'staircase.cpp',
  'sums.cpp',
  'values.cpp',
)}
