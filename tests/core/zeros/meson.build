unit_tests += {
  'core-zeros': files(
    'density_curve_test.cpp',
    'formula_test.cpp',
    'smoothing_test.cpp',
  ),
}
