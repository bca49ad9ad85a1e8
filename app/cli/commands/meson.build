cli_units += {'app-cli-commands': files(
  'audit.cpp',
  'bound.cpp',
  'catalogue.cpp',
  'certify.cpp',
  'cluster.cpp',
  'completion.cpp',
  'convert.cpp',
  'eval.cpp',
  'export.cpp',
  'prove.cpp',
  'report.cpp',
)}
