sources += files(
  'convert.cpp',
  'premises.cpp',
)
