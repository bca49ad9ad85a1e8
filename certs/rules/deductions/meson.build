units += {'certs-rules-deductions': files(
  'rules.cpp',
)}
