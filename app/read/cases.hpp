// A table of claims: one statement with letters, and for each case a row with their values and a range.
// Everything here throws InputError, with the place of the row.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "app/read/claim.hpp"
#include "app/read/shipped.hpp"

namespace pntcert {

struct Case {
  struct Cell {
    std::string column;  // as it was written
    std::string text;
  };

  std::string place;  // for messages: "eta.csv:3"
  std::vector<Cell> cells{};
  // A file may serve several statements, so only its rows may have columns that one does not use.
  bool is_from_file = false;
};

// The statement tells the header from a title.
std::vector<Case> cases_in_csv(const Source& source, std::string_view statement);
// From "k = 2, eta = 0.2, from = 3594641".
Case case_in_text(std::string_view text, const std::string& place);
// The key of RangeEnds::set_by_key that a column stands for, or "" if it is not an end of the range.
std::string range_key_of(std::string_view column);

RangedClaim read_case(std::string_view statement, const Case& row, RangeEnds beside, Scope scope);

}  // namespace pntcert
