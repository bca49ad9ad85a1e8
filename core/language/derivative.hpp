// The derivative of an expression in x, by the chain rule from the table of operators.
#pragma once

#include "core/language/expr.hpp"

namespace pntcert {

// Wherever both `expr` and the result are defined, `expr` is differentiable and this is its derivative. A
// letter is a constant. Refuses a deviation and a function of the primes.
Expr derivative_of(const Expr& expr);

}  // namespace pntcert
