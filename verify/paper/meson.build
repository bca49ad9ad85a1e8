units += {'verify-paper': files(
  'steps.cpp',
)}
