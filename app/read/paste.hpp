// The reader of formulas as people paste them from a paper: Greek letters, products without a sign,
// functions without brackets, light LaTeX. It is not trusted. Its result has one spelling in the plain
// language of core/language/parse.hpp, which is echoed to the user and is what a certificate holds. Where a
// form has two readings it refuses, and shows both. docs/language.md lists the forms.
#pragma once

#include <string_view>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

// All throw InputError. A message may run over several lines, with a caret under the column.

// `letter`, if given, names an unknown constant, which the claim must then hold.
Statement read_claim(std::string_view text, std::string_view letter = "");
Expr read_expression(std::string_view text);
// A constant expression of at least 2, or infinity as "inf", "infinity" or its symbol.
Point read_point(std::string_view text);

}  // namespace pntcert
