// Shows that an expression is positive on a bounded range by Taylor's theorem in L = log x, with coefficients
// in balls. Nothing cancels exactly here, but the work grows only with the length of the expression, where
// its normal form can have thousands of terms. docs/rules/general.md describes the method.
#pragma once

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert::symbolic {

// Whether it is shown to be defined and positive for log x between the two exact ends, on a few dozen cells
// at most. Without `in_logs` the ends, and the variable of the series, are x itself.
bool positive_by_series(const Expr& expr, const Ball& from, const Ball& to, bool in_logs = true);

}  // namespace pntcert::symbolic
