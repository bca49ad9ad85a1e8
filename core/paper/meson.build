units += {'core-paper': files(
  'anchor.cpp',
  'asymptotic.cpp',
  'error_bound.cpp',
  'numerical.cpp',
  'shape.cpp',
  'sloped.cpp',
)}
