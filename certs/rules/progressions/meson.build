units += {'certs-rules-progressions': files(
  'rules.cpp',
)}
