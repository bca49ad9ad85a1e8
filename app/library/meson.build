exported_symbols = meson.current_source_dir() / 'pntcert.map'

# The version is that of the binary interface, which only ever grows, and not that of the project.
libpntcert = shared_library(
  'pntcert',
  'api.cpp',
  version: '1.2.0',
  dependencies: engine,
  gnu_symbol_visibility: 'hidden',
  link_args: cpp.get_supported_link_arguments('-Wl,--version-script=' + exported_symbols),
  link_depends: exported_symbols,
  install: true,
)

install_headers('pntcert/pntcert.h', 'pntcert/pntcert.hpp', subdir: 'pntcert')

# Given the target, Meson would make users install the development files of every library behind it.
import('pkgconfig').generate(
  name: 'pntcert',
  description: 'Certified explicit bounds on the prime-counting functions',
  version: meson.project_version(),
  libraries: ['-L${libdir}', '-lpntcert'],
)
