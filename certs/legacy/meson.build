units += {'certs-legacy': files(
  'compare.cpp',
  'paper.cpp',
  'rules.cpp',
  'zeros.cpp',
)}
