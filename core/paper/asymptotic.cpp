#include "core/paper/asymptotic.hpp"

#include "core/base/errors.hpp"
#include "core/numbers/special.hpp"
#include "core/paper/shape.hpp"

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

// log(x) / (x eps(x)), up to a constant factor: how an anchor's share of the curve changes with x.
ErrorShape anchor_shape(const ClassicalCurve& theta) { return {1, 1 - theta.B, theta.C, theta.R}; }

Ball anchor_share(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1) {
  require(x0 <= x1, "x1 must be at least the anchor's point x0");
  return faded(discrepancy, x0.log_x(), x1.log_x()) / theta(x1.log_x());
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

Ball nu_asymptotic(const ClassicalCurve& psi, const Rational& epsilon, const Point& x0) {
  const auto [a1, a2] = prime_power_bound(epsilon, x0);
  const ErrorShape squares(Rational(1, 2), -psi.B, psi.C, psi.R);
  const ErrorShape cubes(Rational(2, 3), -psi.B, psi.C, psi.R);
  // The second is the first times x^(-1/6), so it decreases too.
  require(squares.decreases_on({x0, Point::infinity()}),
          "Proposition 13 needs B >= C^2/(8R), or x0 past the last maximum of g(1/2, -B, C/sqrt(R), x)");
  const Ball L = x0.log_x();
  return pow(Ball(psi.R), psi.B) / Ball(psi.A) * L * (a1 * squares(L) + a2 * cubes(L));
}

Ball theta_integral_bound(const ClassicalCurve& theta, const Range& range) {
  const Ball c = anchor_shape(theta).c();
  const Ball L0 = range.from.log_x();
  const Ball L = range.to.log_x();
  require(certainly_ge(sqrt(L0), c / 2), "Lemma 12 needs sqrt(log x0) >= C/(2 sqrt(R))");
  const Rational power = theta.B - Rational(3, 2);
  const Ball m = max(pow(L0, power), pow(L, power));
  return 2 * Ball(theta.A) / pow(Ball(theta.R), theta.B) * m * exp(L - c * sqrt(L)) * dawson(sqrt(L) - c / 2);
}

Ball mu_asymptotic(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1) {
  const ErrorShape g = anchor_shape(theta);
  const Ball from_anchor = anchor_share(theta, x0, discrepancy, x1);
  const Ball L1 = x1.log_x();
  require(theta.B >= Rational(3, 2), "Theorem 3 needs B >= 3/2");
  require(g.decreases_everywhere(), "Theorem 3 needs B >= 1 + C^2/(16R)");
  require(certainly_ge(sqrt(L1), 1 + g.c() / 2), "Theorem 3 needs sqrt(log x1) >= 1 + C/(2 sqrt(R))");
  // For B >= 3/2 this is 2 D(sqrt(L1) - c/2) / sqrt(L1), which decreases from x1 on.
  return from_anchor + theta_integral_bound(theta, {x0, x1}) * L1 / (exp(L1) * theta(L1));
}

Ball mu_small_b(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1) {
  const ErrorShape g = anchor_shape(theta);
  const Ball from_anchor = anchor_share(theta, x0, discrepancy, x1);
  const Ball B(theta.B);
  const Ball c = g.c();
  const Ball L0 = x0.log_x();
  const Ball L1 = x1.log_x();
  require(theta.B <= 2 || certainly_le(B, 2 + c * sqrt(L0) / 4),
          "Remark 16 needs B <= 2 + C sqrt(log x0)/(4 sqrt(R))");
  require(certainly_ge(sqrt(L1), c / 4), "Remark 16 needs sqrt(log x1) >= C/(4 sqrt(R))");
  require(g.decreases_on({x1, Point::infinity()}),
          "Remark 16 needs x1 past the last maximum of g(1, 1 - B, C/sqrt(R), x)");
  // The integrand has a convex logarithm, which rises by t from x0 to x1 and lies below its chord.
  const Ball t = L1 - L0 + (B - 2) * log(L1 / L0) - c * (sqrt(L1) - sqrt(L0));
  const Ball mean = certainly_gt(abs(t), 0) ? -expm1(-t) / t : exp(abs(t));
  return max(from_anchor + mean * (L1 - L0) / L1, 1 / (L1 - c * sqrt(L1) / 2 + B - 1));
}

}  // namespace pntcert
