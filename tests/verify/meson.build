unit_tests += {
  'verify': files(
    'convert_test.cpp',
    'cover_test.cpp',
  ),
}

wide = executable(
  'test-wide',
  'wide_test.cpp',
  dependencies: test_main,
  override_options: ['optimization=0'],
  build_by_default: false,
)
test('wide', wide, args: '--test-suite-exclude=slow', timeout: 600)
test('wide-slow', wide, args: '--test-suite=slow', suite: 'extended', timeout: 3600)
