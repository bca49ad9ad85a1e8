// A table of claims in which `sharpen` has filled one column.
#pragma once

#include <string>
#include <vector>

#include "app/results/basis.hpp"

namespace pntcert::results {

struct FilledTable {
  std::string claim;  // as it was given
  std::vector<std::string> columns{};
  // A value that could not be certified is an empty cell.
  std::vector<std::vector<std::string>> rows{};

  // Makes the column if there is none. The row is the last.
  void set(const std::string& column, const std::string& text);
  std::string as_text() const;
  // It reads back as a table of claims.
  std::string as_csv() const;
  std::string as_latex(const Basis& basis) const;
};

}  // namespace pntcert::results
