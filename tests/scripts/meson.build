test('includes', find_program('includes.sh'), protocol: 'tap')
