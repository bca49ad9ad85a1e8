units += {'app-extract': files(
  'clause.cpp',
  'display.cpp',
  'expansion.cpp',
  'findings.cpp',
  'grammar.cpp',
  'macro.cpp',
  'notation.cpp',
  'passage.cpp',
  'role.cpp',
  'tex_file.cpp',
)}
