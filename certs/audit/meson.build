sources += files(
  'audit.cpp',
)
