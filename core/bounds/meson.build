sources += files(
  'bounds.cpp',
)
