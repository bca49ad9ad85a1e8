sources += files(
  'algebra.cpp',
  'cell.cpp',
  'implication.cpp',
  'normal_form.cpp',
)
