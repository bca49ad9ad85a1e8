units += {'verify-convert': files(
  'convert.cpp',
  'premises.cpp',
)}
