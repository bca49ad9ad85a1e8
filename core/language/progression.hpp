// A function over one residue class, as in pi(x; 4, 3) and sum(1/p, p <= x; 4, 3).
#pragma once

#include "core/language/expr.hpp"
#include "core/language/support.hpp"

namespace pntcert {

// From constant expressions. The residue may be any whole number. Throws InputError.
Residue residue_class(const Expr& modulus, const Expr& residue);
// `expr` with each of its own sums, pi, theta and psi, but none in their arguments, taken over the class.
// Throws InputError if it holds none, or a function that has no such form.
Expr in_progression(const Expr& expr, const Residue& residue);
// Euler's function, at a constant expression. Throws InputError.
Expr totient(const Expr& modulus);

}  // namespace pntcert
