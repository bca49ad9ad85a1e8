test('formal', find_program('proofs.sh'), args: pntcert, protocol: 'tap', suite: 'extended', timeout: 1800)
