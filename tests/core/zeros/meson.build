unit_tests += {
  'core-zeros': files(
    'count_rates_test.cpp',
    'density_curve_test.cpp',
    'formula_test.cpp',
    'smoothing_test.cpp',
  ),
}
