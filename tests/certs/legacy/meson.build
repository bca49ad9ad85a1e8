unit_tests += {
  'certs-legacy': files(
    'paper_test.cpp',
  ),
}
