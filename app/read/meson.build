units += {'app-read': files(
  'cases.cpp',
  'claim.cpp',
  'condition.cpp',
  'csv.cpp',
  'document.cpp',
  'formula.cpp',
  'formula_calculus.cpp',
  'formula_calls.cpp',
  'formula_names.cpp',
  'formula_sums.cpp',
  'inequality.cpp',
  'inputs.cpp',
  'job.cpp',
  'names.cpp',
  'neighbours.cpp',
  'number.cpp',
  'paste.cpp',
  'plain_form.cpp',
  'scope.cpp',
  'sentence.cpp',
  'shipped.cpp',
  'table.cpp',
  'tex.cpp',
  'tokenizer.cpp',
  'tokenizer_names.cpp',
  'tokenizer_numbers.cpp',
  'tokenizer_tex.cpp',
  'tokens.cpp',
  'toml.cpp',
)}

# The files of data/ become string literals. Meson configures again when one of them changes.
shipped = {
  'inputs': ['standard', 'refereed', 'latest', 'half-plane', 'rh', 'zeros', 'zeros-mty', 'zeros-bty', 'published', 'none'],
  'suites': ['fks2', 'fks2-tables', 'fks2-lemmas', 'records', 'literature'],
  'tables': ['table1', 'table2', 'table3', 'table4', 'table5'],
}
shipped_literals = ''
foreach shelf, names : shipped
  foreach name : names
    path = meson.project_source_root() / 'data' / shelf / name + (shelf == 'tables' ? '.csv' : '.toml')
    shipped_literals += '\n{Shelf::' + shelf + ', "' + name + '", R"data(' + import('fs').read(path) + ')data"},'
  endforeach
endforeach
units += {'shipped-files': configure_file(
  input: 'shipped_files.cpp.in',
  output: 'shipped_files.cpp',
  configuration: {'FILES': shipped_literals},
)}
