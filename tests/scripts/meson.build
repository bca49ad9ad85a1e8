test('includes', find_program('includes.sh'), protocol: 'tap')
test('layout', find_program('layout.sh'), protocol: 'tap')
