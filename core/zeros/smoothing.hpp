// Bounds on E_psi from the height up to which the Riemann hypothesis is verified: Theorem 1 of Buthe,
// Math. Comp. 85 (2016), in its letters. docs/rules/zeros.md, "smoothing", derives the series used here.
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
  // Whether E2 and E3 are those of Bhattacharjee, MSc thesis, Lethbridge (2024), Theorem 7.
  bool corrected = false;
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

// Checks every hypothesis of the theorem.
EndValues smoothing_bound(const SmoothingInputs& inputs, const Smoothing& parameters, const Range& cell);

}  // namespace pntcert
