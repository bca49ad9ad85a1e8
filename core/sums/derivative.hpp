// The derivative of an expression in x, by the rules of calculus and with no simplification.
#pragma once

#include "core/language/expr.hpp"

namespace pntcert {

// Wherever both `expr` and the result are defined, `expr` is differentiable and this is its derivative.
// Refuses abs and dawson of anything that varies, a letter, and a function of the primes.
Expr derivative_of(const Expr& expr);

}  // namespace pntcert
