sources += files(
  'error_estimate.cpp',
  'proof.cpp',
)
