unit_tests += {
  'certs-legacy': files(
    'paper_test.cpp',
    'zeros_test.cpp',
  ),
}
