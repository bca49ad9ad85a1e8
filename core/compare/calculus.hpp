// Whether an inequality with no function of the primes holds on a range, which may start at 0. Where its
// sides touch at an end, or it holds an integral, the prover is given a derivative: what starts at 0 or above
// and does not fall stays there. docs/rules/calculus.md has the proofs.
#pragma once

#include "core/compare/positive.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

constexpr long most_derivatives = 8;

// How to go about it. No choice changes what is shown.
struct Advice {
  long order = 1;
  long derivatives = 0;
  // Whether the derivatives lead away from the range's left end, or else from its right one.
  bool from_left = true;
};

Outcome check_calculus(const Link& link, const Range& range, const Advice& advice, long budget);

// The value at x. Unlike `evaluate` it takes an integral to infinity. Finite only if it is defined there.
Ball value_at(const Expr& expr, const Expr& x);

}  // namespace pntcert
