// The derivative of an expression in x, by the chain rule from the table of operators.
#pragma once

#include "core/language/expr.hpp"

namespace pntcert {

// Of an operator or an integral, in its operand i, which for an integral is a limit.
Expr partial_derivative(const Expr& node, std::size_t i);
// Wherever both `expr` and the result are defined, `expr` is differentiable and this is its derivative. A
// letter is a constant. Refuses a deviation and a function of the primes.
Expr derivative_of(const Expr& expr);
// What diff(f, variable) stands for: the derivative, where f is defined too. Throws InputError.
Expr written_derivative(const Expr& f, const Expr& variable);

}  // namespace pntcert
