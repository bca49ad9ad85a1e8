units += {'app-results-prose': files(
  'assumptions.cpp',
  'formula.cpp',
  'prose.cpp',
)}
