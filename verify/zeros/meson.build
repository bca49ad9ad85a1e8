units += {'verify-zeros': files(
  'cell.cpp',
  'landscape.cpp',
  'passed_over.cpp',
  'propose.cpp',
  'shared/steps.cpp',
  'shared/tune.cpp',
  'sources.cpp',
  'tails.cpp',
)}
