// The conversions psi -> theta -> pi of a classical curve (FKS2 Section 2). Each keeps B, C and R and costs
// a factor 1 + nu or 1 + mu in A; Corollary 21 is the one after the other. Each function refuses parameters
// that do not meet its hypotheses. docs/rules/paper.md has the statements and the proof for Remark 16.
#pragma once

#include "core/bounds/bounds.hpp"
#include "core/paper/anchor.hpp"

namespace pntcert {

// psi(x) - theta(x) <= a1 x^(1/2) + a2 x^(1/3) for x >= x0.
struct PrimePowerBound {
  Ball a1, a2;

  // One that holds for all x >= 1, and rests on no assumption.
  static PrimePowerBound chebyshev();
};

// Proposition 13: if the curve for psi holds from x0 on, then 1 + nu times it holds for theta from x0 on.
Ball nu_asymptotic(const ClassicalCurve& psi, const PrimePowerBound& powers, const Point& x0);

// Lemma 12: a bound for the integral of |theta(t) - t| / (t log(t)^2) over the range, on which the curve
// holds.
Ball theta_integral_bound(const ClassicalCurve& theta, const Range& range);

// The term of mu that a discrepancy at x0 gives.
Ball anchor_share(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1);
// sqrt(log x) - C/(2 sqrt(R)), where Lemma 12 takes Dawson's function.
Ball dawson_argument(const ClassicalCurve& theta, const Point& x);

// If the curve for theta holds from x0 on, then 1 + mu times it holds for pi from x1 on. `discrepancy` bounds
// the anchor term at x0. The first is Theorem 3, and the second the variant for small B of Remark 16.
Ball mu_asymptotic(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1);
Ball mu_small_b(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1);

}  // namespace pntcert
