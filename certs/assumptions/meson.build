sources += files(
  'assumption.cpp',
)
