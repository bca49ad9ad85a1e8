// Sums of 1/gamma over the zeros of zeta, from a known sum up to a height T0 and the count of the zeros
// above it. docs/rules/zeros.md, "Sums over zeros", has the proof.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

// |N(t) - (t/2pi) log(t/2pi e)| <= Q(t) = q1 log t + q2 log log t + q3 for t >= e, and the sum of 1/gamma
// over 0 < gamma < T0 is below S0. All five are positive.
struct ZeroCount {
  Rational q1, q2, q3, T0, S0;
};

// For a weight g that decreases within [0, 1], the sum of g(gamma)/gamma over 0 < gamma <= T is at most this
// constant plus the integral of g(t) log(t/2pi)/(2pi t) from T0 to max(T0, T).
Ball sum_constant(const ZeroCount& count);

// That bound for g = 1.
Ball reciprocal_sum(const ZeroCount& count, const Ball& log_T);

}  // namespace pntcert
