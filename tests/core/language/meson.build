unit_tests += {
  'language': files(
    'integral_test.cpp',
    'language_test.cpp',
    'operators_test.cpp',
    'summand_test.cpp',
  ),
}
