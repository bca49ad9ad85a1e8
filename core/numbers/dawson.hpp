// Dawson's function D(t), which is exp(-t^2) times the integral of exp(u^2) over [0, t], and its asymptotic
// series. docs/rules/general.md proves the bound on the remainder.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

Ball dawson(const Ball& t);
// c_k = (2k - 1)!!/2^(k + 1).
Rational dawson_coefficient(long k);
// The rho of D(t) = c_0/t + c_1/t^3 + ... + rho c_n/t^(2n + 1), for each t >= t0 in the ball, which need not
// be finite.
Ball dawson_remainder(long n, const Ball& t0, const Ball& t);

}  // namespace pntcert
