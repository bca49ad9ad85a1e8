#include "core/zeros/sums.hpp"

#include "core/base/errors.hpp"

namespace pntcert {

Ball sum_constant(const ZeroCount& count) {
  const Ball q1(count.q1), q2(count.q2), q3(count.q3), T0(count.T0);
  require(certainly_ge(T0, 2 * Ball::pi()), "the sum over zeros needs T0 >= 2*pi");
  const Ball log_T0 = log(T0);
  const Ball Q = q1 * log_T0 + q2 * log(log_T0) + q3;
  return Ball(count.S0) + (2 * Q + q1 + q2 / log_T0) / T0;
}

Ball reciprocal_sum(const ZeroCount& count, const Ball& log_T) {
  const Ball log_two_pi = log(2 * Ball::pi());
  const Ball low = log(Ball(count.T0)) - log_two_pi;
  const Ball high = max(low, log_T - log_two_pi);
  return sum_constant(count) + (high * high - low * low) / (4 * Ball::pi());
}

}  // namespace pntcert
