units += {'core-numbers': files(
  'ball.cpp',
  'constants.cpp',
  'decimal.cpp',
  'parallel.cpp',
  'rational.cpp',
  'special.cpp',
)}
