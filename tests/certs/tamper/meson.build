recheck_path = custom_target(
  'recheck-path',
  output: 'recheck_path.hpp',
  command: ['echo', '#define PNTCERT_RECHECK "@0@"'.format(pntcert_recheck.full_path())],
  capture: true,
  depends: pntcert_recheck,
)

unit_tests += {
  'tamper': [
    program_path,
    recheck_path,
    files('../../app/cli/program.cpp', 'both_checkers.cpp', 'checks_test.cpp', 'limits_test.cpp', 'mutants.cpp', 'random_test.cpp', 'tamper_test.cpp'),
  ],
}
