// The reader of the plain ASCII language in which certificates are written. It guesses nothing: the forms
// that people paste are read by app/read/paste.hpp, outside the trusted code.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/language/expr.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

// All throw InputError, with the column.
Expr parse_expression(std::string_view text);
// An expression that may also hold these letters.
Expr parse_formula(std::string_view text, const std::vector<std::string_view>& letters);
Statement parse_statement(std::string_view text);

}  // namespace pntcert
