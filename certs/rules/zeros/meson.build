units += {'certs-rules-zeros': files(
  'rules.cpp',
)}
