#include "core/legacy/prime_power_bound.hpp"

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

// The sum of x^(1/k - 1/3) over 3 <= k <= last. The terms decrease, so the later ones are bounded together.
Ball prime_power_sum(const Ball& log_x, const Ball& last) {
  constexpr int summed = 256;
  const auto term = [&](int k) { return exp(log_x / k - log_x / 3); };
  Ball sum = 0;
  for (int k = 3; k <= summed; ++k) {
    if (certainly_gt(k, last)) return sum;
    sum += term(k);
  }
  return sum + hull(0, last * term(summed + 1));
}

}  // namespace

PrimePowerBound prime_power_bound(const Rational& epsilon, const Point& x0) {
  const Ball b = x0.log_x();
  require(certainly_ge(b, 7), "the bound for psi - theta needs log x0 >= 7");
  const Ball log_two = log(Ball(2));
  const auto larger_sum = [&](const Ball& n) {
    return max(prime_power_sum(b, n), prime_power_sum((n + 1) * log_two, n + 1));
  };
  // At a power of 2 balls cannot tell the floor, so both candidates count.
  const Ball low = floor((b / log_two).lower());
  const Ball high = floor((b / log_two).upper());
  require(certainly_le(high, low + 1), "log x0 is not known well enough");
  const Ball a1 = Ball(1 + epsilon);
  return {a1, a1 * max(larger_sum(low), larger_sum(high))};
}

}  // namespace pntcert
