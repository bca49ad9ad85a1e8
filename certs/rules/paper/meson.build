units += {'certs-rules-paper': files(
  'anchors.cpp',
  'curves.cpp',
  'rules.cpp',
  'segments.cpp',
)}
