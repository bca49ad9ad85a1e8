units += {'verify-zeros': files(
  'cell.cpp',
  'classical.cpp',
  'landscape.cpp',
  'propose.cpp',
  'steps.cpp',
  'tails.cpp',
  'tune.cpp',
)}
