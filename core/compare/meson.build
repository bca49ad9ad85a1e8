units += {'core-compare': files(
  'algebra.cpp',
  'calculus.cpp',
  'cell.cpp',
  'expansion.cpp',
  'functions.cpp',
  'margin.cpp',
  'near_end.cpp',
  'normal_form.cpp',
  'positive.cpp',
  'prover.cpp',
  'series.cpp',
  'terms.cpp',
)}
