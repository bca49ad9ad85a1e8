unit_tests += {
  'data': files(
    'inputs_test.cpp',
  ),
}
