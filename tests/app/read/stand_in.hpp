// Tells whether two formulas mean the same, by their values at one point.
#pragma once

#include "core/language/evaluate.hpp"

namespace pntcert::testing {

// With a smooth stand-in for each function of the primes, unlike any other and unlike the constant pi.
inline Ball sample(const Expr& expr) {
  Bindings bindings{Ball(Rational(1009, 7))};
  bindings.prime = [&](const Expr& call) {
    long weight = 0;
    for (const char c : call.name()) weight += c;
    return sqrt(weight * evaluate(call[0], bindings));
  };
  return evaluate(expand_errors(expr), bindings);
}

inline bool agree(const Expr& a, const Expr& b) {
  const Ball difference = sample(a) - sample(b);
  return difference.is_finite() && !certainly_gt(abs(difference), 0);
}

}  // namespace pntcert::testing
