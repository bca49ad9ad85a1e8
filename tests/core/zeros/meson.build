unit_tests += {
  'zeros': files(
    'density_test.cpp',
    'smoothing_test.cpp',
  ),
}
