units += {'app-io': files(
  'json.cpp',
  'output.cpp',
  'terminal.cpp',
  'text.cpp',
)}
