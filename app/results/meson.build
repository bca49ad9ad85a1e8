configure_file(output: 'version.hpp', configuration: {'PNTCERT_VERSION': '"@0@"'.format(meson.project_version())})

units += {'app-results': files(
  'audit.cpp',
  'audited.cpp',
  'basis.cpp',
  'bibliography.cpp',
  'bound.cpp',
  'catalogue.cpp',
  'certify.cpp',
  'cluster.cpp',
  'conclusion.cpp',
  'convert.cpp',
  'coq_reach.cpp',
  'destination.cpp',
  'enclosure.cpp',
  'evaluate.cpp',
  'export.cpp',
  'extract.cpp',
  'job_order.cpp',
  'latex.cpp',
  'latex_paper.cpp',
  'prove.cpp',
  'request.cpp',
  'sharpen.cpp',
  'sharpen_table.cpp',
  'theorem.cpp',
  'wider_set.cpp',
  'wording.cpp',
  'workspace.cpp',
)}
subdir('prose')
subdir('explain')
subdir('report')
