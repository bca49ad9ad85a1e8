units += {'verify-cover': files(
  'attempt.cpp',
  'cover.cpp',
  'domain.cpp',
  'gaps.cpp',
  'goal.cpp',
  'lowest_bounds.cpp',
  'table_cover.cpp',
)}
