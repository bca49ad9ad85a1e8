units += {'certs-rules-general': files(
  'assume.cpp',
  'compare.cpp',
  'join.cpp',
  'rows.cpp',
  'rules.cpp',
)}
