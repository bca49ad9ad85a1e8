test(
  'library',
  executable(
    'test-library',
    'library_test.cpp',
    link_with: [doctest_main, libpntcert],
    include_directories: include_directories('../../..'),
    dependencies: dependency('threads'),
    override_options: ['optimization=0'],
    build_by_default: false,
  ),
  timeout: 600,
)

test(
  'install',
  find_program('staged.sh'),
  args: [meson.project_build_root(), get_option('prefix')],
  depends: installed_targets,
  protocol: 'tap',
  timeout: 600,
)

test('run-script', find_program('run-script.sh'), protocol: 'tap')
