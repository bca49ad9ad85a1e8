sources += files(
  'json.cpp',
  'output.cpp',
  'terminal.cpp',
  'text.cpp',
)
