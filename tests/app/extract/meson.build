unit_tests += {'extract': files('expansion_test.cpp', 'findings_test.cpp')}
