units += {'certs-rules-sums': files(
  'rules.cpp',
)}
