// Expressions, statements and ranges in Coq. Each has two spellings: ordinary real notation, which a reader
// sees in a theorem, and the data of formal/Route/Facts.v, with which the rules compute. The meaning of the
// second unfolds to the first, and Coq checks that it does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"

namespace pntcert::results::coq {

// These throw InputError unless has_coq_spelling. What `data_text` gives can stand as an argument.
std::string real_text(const Expr& expr);
std::string real_argument(const Expr& expr);
std::string data_text(const Expr& expr);

// "forall x, 2 <= x -> ...". An end that is open is left out.
std::string real_text(const Statement& statement, const Range& range, bool from_open = false,
                      bool to_open = false);
std::string data_text(const Statement& statement);
std::string data_text(const Range& range);
std::string data_text(const PrimeFunction& f);

// The same number, with a large power of ten set apart: Coq would multiply out one that is part of a literal.
Expr expr_of(const Decimal& number);
// In Coq's Q.
std::string rational_text(const Rational& number);

// The rows (from, eps) of a table.
std::string real_table(const PrimeFunction& f, const std::vector<std::vector<std::string>>& rows);
std::string data_table(const std::vector<std::vector<std::string>>& rows);

// A label is anyone's text. These keep it from ending a comment, and make a name of it.
std::string comment(std::string_view text);
std::string identifier(std::string_view label);

}  // namespace pntcert::results::coq
