# The Python package, with the library inside it. pip comes here through pyproject.toml.
python = import('python').find_installation(pure: false)
package = python.get_install_dir() / 'pntcert'

if get_option('built_library') == ''
  shared_module(
    'pntcert',
    '../library/api.cpp',
    name_suffix: 'so',
    dependencies: engine,
    gnu_symbol_visibility: 'hidden',
    link_args: cpp.get_supported_link_arguments(
      '-Wl,--version-script=' + meson.project_source_root() / 'app/library/pntcert.map',
    ),
    install: true,
    install_dir: package,
  )
else
  import('fs').copyfile(get_option('built_library'), 'libpntcert.so', install: true, install_dir: package)
endif

python.install_sources(
  'pntcert/__init__.py',
  'pntcert/_formula.py',
  'pntcert/_library.py',
  'pntcert/_operations.py',
  'pntcert/_progress.py',
  'pntcert/_results.py',
  'pntcert/py.typed',
  subdir: 'pntcert',
)
