// A bound on E_psi up to infinity, from one zero-free region of a standard shape and one density estimate:
// the rule `density-curve` of docs/rules/density.md.
#pragma once

#include <optional>
#include <vector>

#include "core/language/statement.hpp"
#include "core/zeros/regions.hpp"

namespace pntcert {

// The width k u^(-p) (log u)^(-q), with k > 0.
struct RegionShape {
  Rational k, p, q;

  Rational alpha() const { return 1 / (1 + p); }
  Rational lambda() const { return -q / (1 + p); }
  // The largest value of y^p (1 - y) on [0, 1].
  Ball mu() const;
};

// Nothing if the width is not a monomial.
std::optional<RegionShape> shape_of(const Expr& width);

// A count is at most C tau^b exp(a s tau) at sigma = 1 - s and T = exp(tau).
struct CountGrowth {
  Ball C, a;
  Rational b;
};

// For 0 <= s <= delta and tau >= least_tau > e. Refuses a count of another form.
CountGrowth growth_of(const Expr& count, const Ball& delta, const Ball& least_tau);

// The curve A L^B exp(a omega^2/L - omega), where omega = d L^alpha (log L)^lambda (1 + z), but for its A.
struct DensityCurve {
  Region main;
  std::vector<Rational> grid;  // from log H to where the main region starts
  Rational d, h, B, a;

  // Refuses a main region that is not of a shape that the argument takes.
  RegionShape shape() const;
  Ball z(const Ball& L) const;
  // omega without its factor 1 + z.
  Ball low_omega(const Ball& L) const;
  Statement statement(const Rational& A) const;
};

// The least A that the argument gives for all x >= from. Checks every hypothesis.
Ball density_curve_constant(const ZeroFacts& facts, const DensityCurve& curve, const Point& from);

}  // namespace pntcert
