units += {'certs-assumptions': files(
  'assumption.cpp',
)}
