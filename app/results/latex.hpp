// Text, formulas and tables as LaTeX that needs no package. Text that comes from a file is escaped, so that
// it stays text.
#pragma once

#include <string>
#include <vector>

#include "core/language/statement.hpp"

namespace pntcert::results {

std::string latex_text(const std::string& text);

// For math mode.
std::string latex_math(const Expr& expr);
std::string latex_math(const Statement& statement);

// Bounds on E_f from points on, with the sentence that says so. The rows are pairs (x, eps), and an empty
// eps stands for none.
std::string latex_table(PrimeFunction f, const std::vector<std::vector<std::string>>& rows);

}  // namespace pntcert::results
