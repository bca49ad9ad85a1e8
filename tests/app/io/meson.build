unit_tests += {'io': files('output_test.cpp', 'text_test.cpp')}
