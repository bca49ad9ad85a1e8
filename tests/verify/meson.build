unit_tests += {
  'verify': files(
    'bounds/anchors_test.cpp',
    'bounds/curves_test.cpp',
    'bounds/cuts_test.cpp',
    'bounds/left_out_test.cpp',
    'convert/convert_test.cpp',
    'cover/cover_test.cpp',
    'cover/domain_test.cpp',
    'cover/gaps_test.cpp',
    'cover/one_function_test.cpp',
    'cover/tiers_test.cpp',
    'cover/walks_test.cpp',
    'engine/best_bounds_test.cpp',
    'engine/engine_test.cpp',
    'engine/minimal_test.cpp',
    'engine/restatement_test.cpp',
    'engine/sharpen_results_test.cpp',
    'engine/tightest_margin_test.cpp',
    'proof/error_estimate_test.cpp',
  ),
}

wide = executable(
  'test-wide',
  'cover/attempt_test.cpp',
  dependencies: test_main,
  override_options: ['optimization=0'],
  build_by_default: false,
)
test('wide', wide, args: '--test-suite-exclude=slow', timeout: 600)
test('wide-slow', wide, args: '--test-suite=slow', suite: 'extended', timeout: 3600)
