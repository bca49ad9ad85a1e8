# Tells the tests where the program is, and has it built before them.
program_path = custom_target(
  'program-path',
  output: 'program_path.hpp',
  command: ['echo', '#define PNTCERT_PROGRAM "@0@"'.format(pntcert.full_path())],
  capture: true,
  depends: pntcert,
)

unit_tests += {
  'cli': [
    program_path,
    files(
      'audit_test.cpp',
      'extract_test.cpp',
      'letters_test.cpp',
      'numbers_test.cpp',
      'program.cpp',
      'standing_test.cpp',
      'usage_test.cpp',
      'verdicts_test.cpp',
    ),
  ],
}
