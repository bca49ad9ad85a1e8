// Bounds from the zeros up to a height T alone: Corollary 1.2 of Chirre and Helfgott, arXiv:2512.15709, whose
// weights are extremal. Both functions take the Riemann hypothesis up to T as given, and check the rest.
#pragma once

#include "core/bounds/bounds.hpp"

namespace pntcert {

// The function flat + falling/sqrt(x).
struct ExtremalError {
  Ball flat, falling;
};

// At least |sum of Lambda(n)/n over n <= x - log x + Euler's constant| for all x >= from.
ExtremalError extremal_error(const Rational& T, const Point& from);
// For E_psi.
EndValues extremal_bound(const Rational& T, const Range& cell);

}  // namespace pntcert
