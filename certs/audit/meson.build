units += {'certs-audit': files(
  'audit.cpp',
)}
