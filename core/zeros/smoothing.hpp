// Bounds on E_psi from the height up to which the Riemann hypothesis is verified: Theorem 1 of Buthe, Math.
// Comp. 85 (2016), as corrected in Theorem 7 of Bhattacharjee, MSc thesis, Lethbridge (2024), and in their
// letters. docs/rules/zeros.md, "smoothing-corrected", derives the series used here.
#pragma once

#include "core/bounds/bounds.hpp"
#include "core/language/point.hpp"
#include "core/zeros/sums.hpp"

namespace pntcert {

// The series take about c terms. The best c is near log H.
constexpr long largest_smoothing_c = 1000;

struct SmoothingInputs {
  Rational H;  // every zero with 0 < gamma <= H has beta = 1/2
  ZeroCount count;
};

// The theorem's epsilon is c/T.
struct Smoothing {
  Rational c, alpha, T;
};

// The integrals of eta(t) and of (t - alpha) eta(t) over [alpha, 1], which are Buthe's mu and |nu|.
struct KernelTail {
  Ball mass;
  Ball moment;
};

// These two take c > 0, 0 <= alpha < 1 and T > 0, and throw LimitError past largest_smoothing_c.
KernelTail kernel_tail(const Rational& c, const Rational& alpha);
// At least the sum of ell(gamma)/gamma over 0 < gamma <= T.
Ball logan_sum(const ZeroCount& count, const Rational& c, const Rational& T);

// What the correction leaves as it was, for all x from a point on. Making one checks those hypotheses.
struct SmoothedPsi {
  SmoothedPsi(const SmoothingInputs& inputs, const Smoothing& parameters, const Point& from);

  // Of the x0 that serves for x.
  Ball log_x0(const Point& x) const { return x.log_x() - shift; }
  // Log-convex, and at least the theorem's E1.
  Ball E1(const Ball& log_x0) const;

  Ball c, T, eps;
  Ball shift;  // eps alpha
  KernelTail kernel;
  Ball log_B0_over_x0;
  Ball first;  // the least log x0
  Ball zeros;  // Z
};

// The theorem's bound at one point.
struct SmoothingTerms {
  Ball E1, E2, E3;
  Ball total;
};

// Checks the one hypothesis that the correction adds.
SmoothingTerms corrected_terms(const SmoothedPsi& psi, const Point& x);

// The point whose value stands for the right end. The bound at the start of an unbounded cell holds on all of
// it.
inline const Point& last_point(const Range& cell) { return cell.to.is_infinite() ? cell.from : cell.to; }

}  // namespace pntcert
