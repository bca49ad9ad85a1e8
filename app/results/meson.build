units += {'app-results': files(
  'enclosure.cpp',
  'latex.cpp',
)}
