units += {'certs-assumptions': files(
  'assumption.cpp',
  'trust.cpp',
)}
