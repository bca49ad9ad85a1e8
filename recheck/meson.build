# The second checker. It takes no source from the other folders and does not link FLINT.
recheck_data = custom_target(
  'recheck-data',
  input: files(
    '../data/inputs/half-plane.toml',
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

recheck_units = {
  'recheck-numeric': files(
    'floats.cpp',
    'interval.cpp',
    'sieve.cpp',
    'smooth.cpp',
    'taylor.cpp',
    'values.cpp',
    'walk.cpp',
  ),
  'recheck-logic': [recheck_data] + files(
    'algebra.cpp',
    'cells.cpp',
    'certificate.cpp',
    'compare.cpp',
    'decimal.cpp',
    'expression.cpp',
    'formulas.cpp',
    'inputs.cpp',
    'integral.cpp',
    'language.cpp',
    'main.cpp',
    'positive.cpp',
    'proof.cpp',
    'range.cpp',
    'report.cpp',
    'rules_calculus.cpp',
    'rules_deductions.cpp',
    'rules_density.cpp',
    'rules_general.cpp',
    'rules_lemma_10.cpp',
    'rules_paper.cpp',
    'rules_primes.cpp',
    'rules_progressions.cpp',
    'rules_slices.cpp',
    'rules_sums.cpp',
    'rules_zeros.cpp',
    'setting.cpp',
    'stairs.cpp',
    'step.cpp',
    'tail.cpp',
    'toml.cpp',
  ),
}

# As in the other folders, each is one unit, and only the arithmetic gains from the full optimiser.
recheck_libraries = []
foreach name, unit_sources : recheck_units
  options = get_option('one_unit_per_folder') ? ['unity=on', 'unity_size=64'] : []
  if name == 'recheck-logic' and get_option('optimization') == '2'
    options += 'optimization=g'
  endif
  recheck_libraries += static_library(
    name,
    unit_sources,
    include_directories: '..',
    cpp_args: '-DRECHECK_VERSION="@0@"'.format(meson.project_version()),
    dependencies: arithmetic + [dependency('nlohmann_json')],
    override_options: options,
  )
endforeach
recheck = declare_dependency(link_whole: recheck_libraries, dependencies: arithmetic)
