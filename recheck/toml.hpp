// The part of TOML that input sets need. A number keeps its digits, which a general reader would round.
#pragma once

#include <string>
#include <vector>

namespace recheck {

struct Toml {
  enum class Kind { text, list, table };

  Kind kind = Kind::table;
  std::string key;          // in lower case, if it stands in a table
  std::string text;         // of a string or a number
  std::vector<Toml> items;  // of a list or a table
};

// Reads keys without dots, [[sections]], strings, decimal numbers, lists and inline tables.
Toml read_toml(const std::string& text);

std::string lowered(std::string text);

}  // namespace recheck
