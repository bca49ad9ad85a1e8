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
      'commands/audit_test.cpp',
      'commands/extract_test.cpp',
      'commands/letters_test.cpp',
      'commands/numbers_test.cpp',
      'program.cpp',
      'commands/standing_test.cpp',
      'usage_test.cpp',
      'verdicts_test.cpp',
    ),
  ],
}
