// CSV whose cells stay text when a spreadsheet opens it.
#pragma once

#include <string>
#include <vector>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"

namespace pntcert {

inline std::string csv_line(std::vector<std::string> cells) {
  for (std::string& cell : cells) {
    cell = printable(cell);
    // A spreadsheet runs a cell that starts with one of these as a formula.
    const std::size_t first = cell.find_first_not_of(' ');
    if (first != std::string::npos && cell.find_first_of("=+-@") == first) cell.insert(0, "'");
    if (cell.find_first_of(",;\"") == std::string::npos) continue;
    std::string quoted = "\"";
    for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
    cell = quoted + "\"";
  }
  return joined(cells, ",") + "\n";
}

}  // namespace pntcert
