cli11 = dependency('CLI11')

# Libraries that are only headers cannot be asked for their versions when the program runs.
versions = configuration_data()
versions.set_quoted('PNTCERT_CLI11_VERSION', cli11.version())
versions.set_quoted('PNTCERT_FMT_VERSION', dependency('fmt').version())
versions.set_quoted('PNTCERT_JSON_VERSION', dependency('nlohmann_json').version())
versions.set_quoted('PNTCERT_TOML_VERSION', dependency('tomlplusplus').version())
configure_file(output: 'versions.hpp', configuration: versions)

cli_units = {'app-cli': files(
  'command_line.cpp',
  'main.cpp',
  'manual.cpp',
  'options.cpp',
  'resumable.cpp',
)}
subdir('commands')
