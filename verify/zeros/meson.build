units += {'verify-zeros': files(
  'propose.cpp',
  'tune.cpp',
)}
