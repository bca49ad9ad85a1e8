// A prime in (x, x + hx], from the explicit formula at both ends: the rules `density-interval` and
// `density-interval-tail` of docs/rules/slices.md, in the letters of that page. Each function checks every
// hypothesis, and gives the error as a share of h. There is a prime if that is below 1.
#pragma once

#include <optional>
#include <vector>

#include "core/language/statement.hpp"
#include "core/zeros/density_curve.hpp"

namespace pntcert {

// For a fixed h, on a bounded range.
struct IntervalCell {
  Rational log_h, log_T;
  std::vector<Rational> heights, depths;

  Ball error(ZeroFacts facts, const Range& cell) const;
  Statement statement() const;
};

// For h = x^(-lambda) and T = x^kappa/e, from a point on.
struct IntervalTail {
  // What bounds the zeros of less than the first depth, where no half-plane excludes them.
  struct Inner {
    Region main;
    Rational C, a, b;
  };

  Rational lambda, kappa;
  std::vector<Rational> depths;
  std::optional<Inner> inner{};

  Ball error(const ZeroFacts& facts, const Point& from) const;
  Statement statement() const;
};

}  // namespace pntcert
