units += {'app-results-report': files(
  'curves.cpp',
  'finding.cpp',
  'markup.cpp',
  'page.cpp',
  'plot.cpp',
  'proof.cpp',
  'report.cpp',
  'room.cpp',
)}
