// Riemann's zeta function on the real line, to the right of its pole.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

// The k-th derivative at s > 1, for a small whole k >= 0.
Ball zeta(const Ball& s, const Ball& k = 0);
// The rho of zeta(s) = 1 + rho/t with t = 2^s, for each t >= t0 in the ball, which need not be finite. The
// expansion has no further terms, so n must be 0.
Ball zeta_remainder(long n, const Ball& t0, const Ball& t);

}  // namespace pntcert
