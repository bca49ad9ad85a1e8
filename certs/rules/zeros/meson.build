units += {'certs-rules-zeros': files(
  'rules.cpp',
  'slices.cpp',
)}
