unit_tests += {'engine': files('sharpen_test.cpp')}
