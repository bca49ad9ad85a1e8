units += {'core-numbers': files(
  'ball.cpp',
  'constants.cpp',
  'dawson.cpp',
  'decimal.cpp',
  'li.cpp',
  'parallel.cpp',
  'rational.cpp',
  'zeta.cpp',
)}
