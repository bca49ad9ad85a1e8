units += {'app-results-coq': files('coq_file.cpp', 'export.cpp', 'hypotheses.cpp', 'spelling.cpp', 'steps.cpp')}
