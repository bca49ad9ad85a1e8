#include "core/paper/asymptotic.hpp"

#include "core/base/errors.hpp"
#include "core/numbers/dawson.hpp"
#include "core/paper/shape.hpp"

namespace pntcert {
namespace {

// log(x) / (x eps(x)), up to a constant factor: how an anchor's share of the curve changes with x.
ErrorShape anchor_shape(const ClassicalCurve& theta) { return {1, 1 - theta.B, theta.C, theta.R}; }

}  // namespace

// psi - theta <= psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/5)), with psi(y) <= y log 4 and x^(1/5) <= x^(1/3).
PrimePowerBound PrimePowerBound::chebyshev() { return {log(Ball(4)), 2 * log(Ball(4))}; }

Ball nu_asymptotic(const ClassicalCurve& psi, const PrimePowerBound& powers, const Point& x0) {
  const auto& [a1, a2] = powers;
  const ErrorShape squares(Rational(1, 2), -psi.B, psi.C, psi.R);
  const ErrorShape cubes(Rational(2, 3), -psi.B, psi.C, psi.R);
  // The second is the first times x^(-1/6), so it decreases too.
  require(squares.decreases_on({x0, Point::infinity()}),
          "Proposition 13 needs B >= C^2/(8R), or x0 past the last maximum of g(1/2, -B, C/sqrt(R), x)");
  const Ball L = x0.log_x();
  // The paper's nu has a factor log x0 that its proof does not need.
  require(certainly_ge(L, 1), "Proposition 13 needs log x0 >= 1");
  return pow(Ball(psi.R), psi.B) / Ball(psi.A) * L * (a1 * squares(L) + a2 * cubes(L));
}

Ball theta_integral_bound(const ClassicalCurve& theta, const Range& range) {
  const Ball c = anchor_shape(theta).c();
  const Ball L0 = range.from.log_x();
  const Ball L = range.to.log_x();
  require(certainly_ge(sqrt(L0), c / 2), "Lemma 12 needs sqrt(log x0) >= C/(2 sqrt(R))");
  const Rational power = theta.B - Rational(3, 2);
  const Ball m = max(pow(L0, power), pow(L, power));
  return 2 * Ball(theta.A) / pow(Ball(theta.R), theta.B) * m * exp(L - c * sqrt(L)) *
         dawson(dawson_argument(theta, range.to));
}

Ball anchor_share(const ClassicalCurve& theta, const Point& x0, const Ball& discrepancy, const Point& x1) {
  require(x0 <= x1, "x1 must be at least the anchor's point x0");
  return faded(discrepancy, x0.log_x(), x1.log_x()) / theta(x1.log_x());
}

Ball dawson_argument(const ClassicalCurve& theta, const Point& x) {
  return sqrt(x.log_x()) - anchor_shape(theta).c() / 2;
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
  const Ball& c = g.c();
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
