// The logarithmic integral and the Dawson function. Arb's hypergeometric functions lose accuracy where
// they pass from one expansion to another and on wide arguments, so these raise the precision until the
// result is accurate, and use monotonicity or a bound on the derivative for a wide ball.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

// li(x) = Ei(log x), taken in log x, which must not be 0.
Ball li_from_log(const Ball& log_x);
// li(2), the difference between li and Li.
Ball li_of_two();
// D(t) = exp(-t^2) times the integral of exp(u^2) over [0, t].
Ball dawson(const Ball& t);

}  // namespace pntcert
