units += {'certs-format': files(
  'certificate.cpp',
)}
