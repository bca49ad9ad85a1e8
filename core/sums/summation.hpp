// Partial summation, once for all sums over the primes. Each such sum F is the integral of a weight
// g(t) = t^r log(t)^m against its base, which is theta or psi, and so
//   F(x) = g(x) base(x) + R(x),   where R is continuous and R' = -g' base.
// R is called the remainder. Bounds on the base bound R', and a function that starts above R and rises at
// least as fast stays above it. docs/rules/sums.md has the proofs.
#pragma once

#include <cstdint>
#include <optional>

#include "core/compare/positive.hpp"
#include "core/sums/between.hpp"

namespace pntcert {

// Whether the remainder is known at the left end of a range, or at its right end.
enum class Direction { forward, backward };

// The remainder is computed from the primes up to here, whatever the limit on sieving is.
constexpr std::uint64_t largest_computed_remainder = 10'000'000;

class Summation {
 public:
  // Refuses a function that is not a sum.
  explicit Summation(PrimeFunction f);

  PrimeFunction function() const { return function_; }
  PrimeFunction base() const { return base_; }
  const Rational& r() const { return r_; }
  long m() const { return m_; }
  Expr weight() const;
  Expr remainder() const;

  Ball remainder_at(const Point& x) const;
  // A bound on |R| that holds at every x >= 2.
  Expr crude_bound() const;
  // For the four sums of Mertens's theorems, a function A such that R - A tends to 0.
  std::optional<Expr> asymptote() const;

  // R' where the base has this value.
  Expr slope(const Expr& base) const;
  // The side of the base that is the worst for this side of R. Refuses a range in which g turns.
  Side worst_base(Side side, Direction direction, const Range& range) const;
  // Shown if `stated` holds for R on the range. `base` holds there, and `start` holds for R at the end
  // from which the direction leads. No `start` is needed to run backward from infinity.
  Outcome check_remainder(const Between& stated, Direction direction, const Between& base,
                          const std::optional<Between>& start, const Range& range,
                          long budget = comparison_budget) const;

  Between sum_between(const Between& base, const Between& remainder) const;

 private:
  bool weight_rises(const Range& range) const;

  PrimeFunction function_;
  PrimeFunction base_;
  Rational r_;
  long m_ = 0;
};

}  // namespace pntcert
