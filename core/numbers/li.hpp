// The logarithmic integral, and the remainder of its asymptotic series.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

// li(x) = Ei(log x), taken in log x, which must not be 0.
Ball li_from_log(const Ball& log_x);
// li(2), the difference between li and Li.
Ball li_of_two();
// The rho of li(e^t) = (e^t/t) (0! + 1!/t + ... + (n - 1)!/t^(n - 1) + rho n!/t^n), for each t >= t0 in the
// ball, which need not be finite.
Ball li_remainder(long n, const Ball& t0, const Ball& t);

}  // namespace pntcert
