sources += files(
  'propose.cpp',
  'steps.cpp',
)
