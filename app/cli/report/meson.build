cli_units += {'app-cli-report': files(
  'curves.cpp',
  'finding.cpp',
  'markup.cpp',
  'page.cpp',
  'plot.cpp',
)}
