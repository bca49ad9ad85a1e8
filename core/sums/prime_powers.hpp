// What the higher powers of the primes add: psi - theta, and the gap between Mertens's product and the sum of
// 1/p. All is elementary and assumes nothing. docs/rules/sums.md has the proofs.
#pragma once

#include <functional>

#include "core/language/point.hpp"
#include "core/language/power_sum.hpp"
#include "core/sums/between.hpp"

namespace pntcert {

// 0 <= theta(x) <= psi(x) <= x log 4.
Between chebyshev_bounds();

// Costa Pereira's bounds on psi - theta, on a range that starts at 2^7 or later. `psi` is asked for bounds on
// the ranges of the roots of order 2, 3, 5 and 7, in turn.
Between psi_minus_theta_between(const Range& range, const std::function<Between(const Range& roots)>& psi);

Between theta_between(const Between& psi, const Between& psi_minus_theta);

// Bounds on the product of 1 - 1/p from bounds on the sum of 1/p.
Between product_between(const Between& reciprocals);

// x^exponent, in a form that compares exactly with 10^19 and exp(50) alike. The result must be at least 2.
Point power_of(const Point& x, const Rational& exponent);

}  // namespace pntcert
