units += {'certs-rules-general': files(
  'assume.cpp',
  'calculus.cpp',
  'compare.cpp',
  'join.cpp',
  'near_end.cpp',
  'rows.cpp',
  'rules.cpp',
)}
