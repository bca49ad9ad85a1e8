// The files of data/, built into the library so that they are found wherever the program lies, and the one
// way in which a name leads either to one of them or to a user's file.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pntcert {

enum class Shelf { inputs, suites, tables };

struct ShippedFile {
  Shelf shelf;
  std::string_view name;
  std::string_view text;
};

std::span<const ShippedFile> shipped_files();
std::vector<std::string> shipped_names(Shelf shelf);

struct Source {
  std::string name;              // for messages: the shipped name or the path
  std::string text;              // decoded
  std::filesystem::path folder;  // where the paths that it holds start from
};

// The shipped file of this name, or else the file at this path from `folder`. Throws InputError.
Source open_source(Shelf shelf, const std::string& name_or_path, const std::filesystem::path& folder = {});

}  // namespace pntcert
