units += {'certs-legacy': files(
  'paper.cpp',
  'rules.cpp',
)}
