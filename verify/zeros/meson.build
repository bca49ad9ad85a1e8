units += {'verify-zeros': files(
  'cell.cpp',
  'intervals.cpp',
  'landscape.cpp',
  'passed_over.cpp',
  'propose.cpp',
  'shared/steps.cpp',
  'shared/tune.cpp',
  'slices.cpp',
  'sources.cpp',
  'tails.cpp',
)}
