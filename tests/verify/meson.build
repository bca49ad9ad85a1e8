unit_tests += {
  'verify': files(
    'convert_test.cpp',
    'cover_test.cpp',
  ),
}
