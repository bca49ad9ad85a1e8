units += {'verify-legacy': files(
  'zeros.cpp',
)}
