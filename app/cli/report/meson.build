cli_sources += files(
  'curves.cpp',
  'finding.cpp',
  'markup.cpp',
  'page.cpp',
  'plot.cpp',
)
