units += {'verify-paper': files(
  'propose.cpp',
  'steps.cpp',
)}
