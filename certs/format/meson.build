sources += files(
  'certificate.cpp',
)
