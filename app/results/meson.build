sources += files(
  'enclosure.cpp',
  'latex.cpp',
)
