units += {'core-compare': files(
  'algebra.cpp',
  'cell.cpp',
  'expansion.cpp',
  'functions.cpp',
  'implication.cpp',
  'near_end.cpp',
  'normal_form.cpp',
  'prover.cpp',
  'series.cpp',
  'terms.cpp',
)}
