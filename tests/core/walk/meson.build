unit_tests += {
  'walk': files(
    'bands_test.cpp',
    'brute_force_test.cpp',
    'check_test.cpp',
    'sweep_test.cpp',
    'values_test.cpp',
  ),
}
