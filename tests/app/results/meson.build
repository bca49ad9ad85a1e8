test('report', find_program('page.sh'), args: pntcert, protocol: 'tap', timeout: 600)
test('browser', find_program('browser.sh'), args: pntcert, protocol: 'tap', suite: 'extended', timeout: 600)
