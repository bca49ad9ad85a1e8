foreach name : ['suites', 'commands', 'edits']
  test(
    'recheck-' + name,
    find_program(name + '.sh'),
    args: [pntcert, pntcert_recheck],
    protocol: 'tap',
    timeout: 1200,
  )
endforeach
