unit_tests += {
  'rules-paper': files(
    'anchors_test.cpp',
    'curves_test.cpp',
    'segments_test.cpp',
  ),
}
