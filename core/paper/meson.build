units += {'core-paper': files(
  'anchor.cpp',
  'asymptotic.cpp',
  'numerical.cpp',
  'shape.cpp',
  'sloped.cpp',
)}
