// Integrals, whose integrand is an expression in x, and the comparisons that need no normal form.
#pragma once

#include "positive.hpp"

namespace recheck {

// That the integrand is defined between the limits for each x of the range, and that the integral converges.
void show_integral_defined(const Expr& integral, const Range& range);
// Of an integral that is defined. An undefined `b` stands for infinity.
Interval integrate(const Expr& integrand, const Interval& a, const Interval& b);

// That e > 0 on a bounded range, by Taylor's theorem on the tree itself: in log x, or in x if that may be 0.
void show_by_series(const Expr& e, const Range& range);

}  // namespace recheck
