units += {'core-language': files(
  'derivative.cpp',
  'evaluate.cpp',
  'expr.cpp',
  'operators.cpp',
  'parse.cpp',
  'point.cpp',
  'statement.cpp',
  'summand.cpp',
  'taylor.cpp',
)}
