unit_tests += {
  'language': files(
    'language_test.cpp',
  ),
}
