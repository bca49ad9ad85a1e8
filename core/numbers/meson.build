units += {'core-numbers': files(
  'ball.cpp',
  'decimal.cpp',
  'parallel.cpp',
  'rational.cpp',
  'special.cpp',
)}
