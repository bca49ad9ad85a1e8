#include "app/read/shipped.hpp"

#include <algorithm>

#include "app/io/text.hpp"

namespace pntcert {

std::vector<std::string> shipped_names(Shelf shelf) {
  std::vector<std::string> names;
  for (const ShippedFile& file : shipped_files()) {
    if (file.shelf == shelf) names.emplace_back(file.name);
  }
  return names;
}

Source open_source(Shelf shelf, const std::string& name_or_path, const std::filesystem::path& folder) {
  for (const ShippedFile& file : shipped_files()) {
    if (file.shelf == shelf && file.name == name_or_path) return {name_or_path, std::string(file.text), {}};
  }
  if (name_or_path.empty() || name_or_path.find('\0') != std::string::npos) {
    throw InputError(shown(name_or_path) + " is not the name of a file");
  }
  std::filesystem::path path = folder / name_or_path;
  std::error_code error;
  if (!std::filesystem::exists(path, error) && !error) {
    if (name_or_path.find_first_of("/\\") == std::string::npos) {
      const std::vector<std::string> names = shipped_names(shelf);
      const std::string hint = suggestion(name_or_path, names);
      const char* what = shelf == Shelf::inputs ? "input set" : (shelf == Shelf::suites ? "suite" : "table");
      throw InputError("there is no file " + shown(path.string()) + " and no shipped " + what +
                       " of that name" + (hint.empty() ? "; those shipped are " + listed(names) : hint));
    }
    // A path written on Windows.
    std::string forward = name_or_path;
    std::ranges::replace(forward, '\\', '/');
    path = folder / forward;
  }
  std::string text = read_text(path);
  // A pipe lies in no folder, so what it names is looked for in the working directory.
  const bool piped = !std::filesystem::is_regular_file(path, error) || path.parent_path() == "/dev";
  return {path.string(), std::move(text), piped ? std::filesystem::path() : path.parent_path()};
}

}  // namespace pntcert
