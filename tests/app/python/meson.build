test(
  'python',
  find_program('installed.sh'),
  args: libpntcert,
  protocol: 'tap',
  suite: 'extended',
  timeout: 600,
)
test('ruff', find_program('ruff.sh'), args: meson.current_build_dir() / 'ruff', suite: 'extended', timeout: 600)
