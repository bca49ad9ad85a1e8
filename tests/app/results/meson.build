test('report', find_program('report/page.sh'), args: pntcert, protocol: 'tap', timeout: 600)
test('browser', find_program('report/browser.sh'), args: pntcert, protocol: 'tap', suite: 'extended', timeout: 600)
test('latex', find_program('latex.sh'), args: pntcert, suite: 'extended', timeout: 600)
unit_tests += {
  'results': files(
    'coq/export_test.cpp',
    'coq/spelling_test.cpp',
    'coq_reach_test.cpp',
    'explain/explanation_test.cpp',
    'explain/facts_test.cpp',
    'explain/sentence_test.cpp',
    'explain/tidy_test.cpp',
    'latex_paper_test.cpp',
    'prose/assumptions_test.cpp',
    'prose/formula_test.cpp',
  ),
}
