units += {'core-compare': files(
  'algebra.cpp',
  'cell.cpp',
  'implication.cpp',
  'normal_form.cpp',
)}
