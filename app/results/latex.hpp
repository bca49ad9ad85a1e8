// Results for a paper. The LaTeX needs no package, and compiles both on its own and when a document
// inputs it. Text that comes from a file is escaped, so that it stays text.
#pragma once

#include <string>
#include <vector>

#include "app/results/basis.hpp"

namespace pntcert::results {

std::string latex_text(const std::string& text);

// For math mode.
std::string latex_math(const Expr& expr);
std::string latex_math(const Statement& statement);
// "x \ge 2", or "1 < n \le 10^{19}".
std::string latex_range(const Claim& claim);

// Bounds on E_f from points on, with the sentence that says so. The rows are pairs (x, eps), and an empty
// eps stands for none.
std::string latex_table(PrimeFunction f, const std::vector<std::vector<std::string>>& rows);
// The list of what a result assumes, with citations.
std::string latex_basis(const Basis& basis);
std::string latex_document(const std::string& body);

}  // namespace pntcert::results
