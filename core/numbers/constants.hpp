// Euler's constant and Mertens's two, to the working precision or, for those two, a limit.
// docs/mathematics.md derives the series.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

Ball euler_gamma();
// The limit of the sum of 1/p over p <= x, less log log x.
Ball mertens_B();
// The limit of the sum of log(p)/p over p <= x, less log x.
Ball mertens_E();

}  // namespace pntcert
