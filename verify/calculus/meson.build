units += {'verify-calculus': files('decide.cpp')}
