# The second checker. It takes no source from the other folders and does not link FLINT.
recheck_data = custom_target(
  'recheck-data',
  input: files(
    '../data/inputs/latest.toml',
    '../data/inputs/none.toml',
    '../data/inputs/published.toml',
    '../data/inputs/refereed.toml',
    '../data/inputs/rh.toml',
    '../data/inputs/standard.toml',
    '../data/inputs/zeros-bty.toml',
    '../data/inputs/zeros-mty.toml',
    '../data/inputs/zeros.toml',
    '../data/tables/table1.csv',
    '../data/tables/table2.csv',
    '../data/tables/table3.csv',
    '../data/tables/table4.csv',
    '../data/tables/table5.csv',
  ),
  output: 'shipped_files.hpp',
  command: [find_program('embed.sh'), '@INPUT@'],
  capture: true,
)

recheck_library = static_library(
  'recheck',
  sources: [
    recheck_data,
    files(
      'certificate.cpp',
      'compare.cpp',
      'expression.cpp',
      'inputs.cpp',
      'interval.cpp',
      'main.cpp',
      'primes.cpp',
      'proof.cpp',
      'report.cpp',
      'toml.cpp',
    ),
  ],
  include_directories: '..',
  cpp_args: '-DRECHECK_VERSION="@0@"'.format(meson.project_version()),
  dependencies: arithmetic + [dependency('nlohmann_json')],
  override_options: get_option('one_unit_per_folder') ? ['unity=on', 'unity_size=64'] : [],
)
recheck = declare_dependency(link_whole: recheck_library, dependencies: arithmetic)
