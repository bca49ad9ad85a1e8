// The reader of formulas as people paste them from a paper: Greek letters, products without a sign,
// functions without brackets, light LaTeX. It is not trusted. Its result has one spelling in the plain
// language of core/language/parse.hpp, which is echoed to the user and is what a certificate holds. Text in
// that language is read by it. In other text, where a form has two readings it refuses, and shows both.
// docs/language.md lists the forms.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "app/read/scope.hpp"
#include "core/language/point.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

// All throw InputError. A message may run over several lines, with a caret under the column.

// Refuses a claim with a range in it, which app/read/claim.hpp reads.
Statement read_claim(std::string_view text, const Scope& scope = {});
// `definitions`, if given, gets those that were put in.
Expr read_expression(std::string_view text, const Scope& scope = {},
                     std::vector<std::string>* definitions = nullptr);
// A constant expression of at least 2, or infinity as "inf", "infinity" or its symbol. Each pi(...) in it
// is replaced by its value.
Point read_point(std::string_view text, const Scope& scope = {});
// The same from 0 on, for an end of the range of a claim.
Point read_end(std::string_view text, const Scope& scope = {});
Point end_at(const Expr& constant);
// The x with this logarithm; that of log(10^19) is exactly 10^19.
Expr with_logarithm(const Expr& log_x);

}  // namespace pntcert
