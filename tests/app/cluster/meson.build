unit_tests += {'cluster': files('files_test.cpp', 'stretches_test.cpp')}

foreach name : ['resume', 'shards', 'slurm-mock']
  test(name, find_program(name + '.sh'), args: pntcert, protocol: 'tap', timeout: 600)
endforeach

test('slurm', find_program('../../../scripts/check-slurm'), args: pntcert, suite: 'extended', timeout: 600)
