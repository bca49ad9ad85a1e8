// The formulas of zero-free regions and density estimates, as docs/rules/density.md reads them.
#pragma once

#include "range.hpp"

namespace recheck {

// Made of numbers with + - * / alone.
bool is_exact_formula(const Expr& e);

// The same function, but defined only where every base of a power and of a root is positive.
Expr strictly(const Expr& formula);

// That a formula in u is defined and convex on [a, b], within the heights of its region.
void show_convex(const Expr& width, const Range& heights, const Rational& a, const Rational& b);

// k u^(-p) log(u)^(-q)
struct Shape {
  Rational k, p, q;
};
Shape shape_of(const Expr& width);

// At most C tau^b e^(a s tau) in size, for 0 <= s <= delta and tau >= least.
struct Growth {
  Interval C, a;
  Rational b;
};
Growth growth_of(const Expr& count, const Interval& delta, const Interval& least);

}  // namespace recheck
