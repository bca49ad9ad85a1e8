// Text and mathematics as HTML. Text from a file reaches the page only through these functions, and never
// stands in an attribute, so it stays text.
#pragma once

#include <string>
#include <string_view>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"

namespace pntcert::results::report {

// Printable, escaped, and cut short where it would flood the page.
std::string html_text(std::string_view text);

// The rest are MathML. A statement comes in parts, so that a narrow screen can break it into lines.
std::string math(const Statement& statement);
std::string math(const Expr& expr);
// "x >= 2", "2 <= x <= 10^19" or "x = 113".
std::string math(const Range& range, const std::string& variable, bool from_open = false,
                 bool to_open = false);
std::string equation(const Expr& left, const Expr& right);
// A decimal such as "-1.7e-359", or "inf".
std::string math_number(const std::string& decimal);

}  // namespace pntcert::results::report
