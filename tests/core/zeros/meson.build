unit_tests += {
  'zeros': files(
    'density_test.cpp',
    'general_test.cpp',
    'shipped_test.cpp',
    'smoothing_test.cpp',
  ),
}
