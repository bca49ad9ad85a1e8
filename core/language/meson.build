units += {'core-language': files(
  'evaluate.cpp',
  'expr.cpp',
  'parse.cpp',
  'point.cpp',
  'statement.cpp',
  'summand.cpp',
)}
