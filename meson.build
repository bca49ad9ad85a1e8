project(
  'pntcert',
  'cpp',
  version: '1.2.0',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'optimization=2', 'debug=false'],
)

if get_option('python') and get_option('built_library') != ''
  subdir('app/python')
  subdir_done()
endif

cpp = meson.get_compiler('cpp')
# The rounding bounds of the prime walk hold for the operations as written.
add_project_arguments('-ffp-contract=off', language: 'cpp')
# GCC takes the files of a folder's one unit for headers.
add_project_arguments(cpp.get_id() == 'gcc' ? '-Wno-subobject-linkage' : [], language: 'cpp')

arithmetic = [dependency('gmp'), dependency('mpfr')]

# FLINT 3 contains Arb. FLINT 2.9 has no pkg-config file and needs Arb beside it, which Debian renames.
flint = dependency('flint', version: '>= 3', method: 'pkg-config', required: false)
if not flint.found()
  flint = cpp.find_library('flint', has_headers: 'flint/flint.h')
endif
arb = []
if not cpp.has_header('flint/arb.h', dependencies: flint)
  arb = cpp.find_library('flint-arb', required: false)
  if not arb.found()
    arb = cpp.find_library('arb', has_headers: 'arb.h')
  endif
endif

dependencies = arithmetic + [
  flint,
  arb,
  dependency('primesieve', version: '>= 11'),
  dependency('primecount'),
  dependency('tbb'),
  dependency('fmt'),
  dependency('nlohmann_json'),
  dependency('tomlplusplus'),
  dependency('threads'),
]

# Each folder lists its files here, under its name.
units = {}
subdir('core')
subdir('certs')
subdir('verify')
subdir('app/io')
subdir('app/read')
subdir('app/extract')
subdir('app/results')
subdir('app/results/coq')
subdir('app/cluster')
cli_units = {}
if not get_option('python')
  subdir('app/cli')
endif

# Most of a file's compile time goes into the standard library's templates, so each folder is compiled as one
# unit, and its files must not define the same name. Only the arithmetic gains from the optimiser.
built = {}
foreach name, unit_sources : units + cli_units
  options = get_option('one_unit_per_folder') ? ['unity=on', 'unity_size=64'] : []
  if name.startswith('app-') and get_option('optimization') == '2'
    options += 'optimization=1'
  endif
  built += {
    name: static_library(
      name,
      unit_sources,
      dependencies: name in cli_units ? dependencies + cli11 : dependencies,
      gnu_symbol_visibility: 'hidden',
      override_options: options,
    ),
  }
endforeach
engine_libraries = []
cli_libraries = []
foreach name, library : built
  if name in cli_units
    cli_libraries += library
  else
    engine_libraries += library
  endif
endforeach

engine = declare_dependency(
  link_with: engine_libraries,
  include_directories: include_directories('.'),
  dependencies: dependencies,
)
if get_option('python')
  subdir('app/python')
  subdir_done()
endif

pntcert = executable('pntcert', link_whole: cli_libraries, dependencies: engine, install: true)

subdir('recheck')
pntcert_recheck = executable('pntcert-recheck', dependencies: recheck, install: true)

subdir('app/library')
subdir('packaging')

# Debian ships no pkg-config file for doctest.
if cpp.has_header('doctest/doctest.h', required: get_option('tests'))
  subdir('tests')
endif
