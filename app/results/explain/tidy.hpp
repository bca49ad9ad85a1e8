// The search builds its bounds by formula, and leaves such things as x^0, 1*t and a + -b in them.
#pragma once

#include "core/language/expr.hpp"

namespace pntcert::results::explain {

// The same function without them, wherever the expression is defined.
Expr tidied(const Expr& expr);

}  // namespace pntcert::results::explain
