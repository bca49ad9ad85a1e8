units += {'certs-rules-general': files(
  'assume.cpp',
  'compare.cpp',
  'join.cpp',
  'near_end.cpp',
  'rows.cpp',
  'rules.cpp',
)}
