unit_tests += {
  'read': files(
    'cases_test.cpp',
    'claim_test.cpp',
    'formula_calculus_test.cpp',
    'formula_sums_test.cpp',
    'job_test.cpp',
    'paste_test.cpp',
    'scope_test.cpp',
    'sentence_test.cpp',
    'table_test.cpp',
    'tex_test.cpp',
    'tokenizer_tex_test.cpp',
  ),
}
