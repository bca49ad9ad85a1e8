// Cuts mathematics into its formulas, at the words, commas, wide spaces and new lines between them. Where a
// cut could shorten a formula, none is made, and the reader of formulas refuses what is left.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "app/extract/passage.hpp"
#include "app/read/tex.hpp"

namespace pntcert::extract {

struct DisplayReader {
  std::function<void(Piece)> add;
  // For the words within \text.
  std::function<void(const tex::Argument&)> read_prose;
};

// `math` is the part of `text` between the delimiters. Throws tex::SyntaxError.
void cut_display(std::string_view text, const tex::Argument& math, const DisplayReader& reader);

bool is_relation(std::string_view token);

}  // namespace pntcert::extract
