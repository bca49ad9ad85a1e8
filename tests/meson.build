# `./run test` leaves out the suite `extended`, whose tests need more than ./run installs, or much time.
# `./run test --setup=full`, which CI runs, includes it.
add_test_setup('default', exclude_suites: 'extended', is_default: true)
add_test_setup('full')

doctest_main = static_library('test-main', 'main.cpp', override_options: ['optimization=0'], build_by_default: false)
test_main = declare_dependency(
  link_with: doctest_main,
  dependencies: engine,
  compile_args: '-DPNTCERT_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
)

# Each folder lists its files here under its name, and becomes the program build/tests/test-NAME.
unit_tests = {}
subdir('core/numbers')
subdir('core/language')
subdir('core/bounds')
subdir('core/compare')
subdir('certs/rules/general')
subdir('certs/rules/sums')
subdir('certs/rules/deductions')
subdir('verify/calculus')
subdir('verify/sums')
subdir('core/primes')
subdir('core/walk')
subdir('certs/rules/primes')
subdir('certs/rules/progressions')
subdir('verify/primes')
subdir('core/paper')
subdir('core/legacy')
subdir('certs/rules/paper')
subdir('certs/legacy')
subdir('verify/paper')
subdir('core/sums')
subdir('core/zeros')
subdir('certs/rules/zeros')
subdir('verify/zeros')
subdir('verify/legacy')
subdir('data')
subdir('app/io')
subdir('app/read')
subdir('app/extract')
subdir('app/cluster')
subdir('app/results')
subdir('app/cli')
subdir('certs')
subdir('certs/tamper')
subdir('verify')
subdir('verify/engine')

foreach name, test_files : unit_tests
  program = executable(
    'test-' + name,
    test_files,
    dependencies: test_main,
    override_options: ['optimization=0'],
    build_by_default: false,
  )
  test(name, program, timeout: 600)
  if name == 'read'
    test('katex', find_program('app/read/katex.sh'), args: program, suite: 'extended', timeout: 600)
  endif
endforeach

# Folders whose tests are scripts. Each calls test() itself. A script that prints TAP counts as its lines,
# as with tap.sh; any other counts as one test, and its exit status 77 means skipped.
subdir('campaign')
subdir('formal')
subdir('fuzz')
subdir('app/library')
subdir('app/python')
subdir('recheck')
subdir('docs')
subdir('scripts')
