#include "core/sums/prime_powers.hpp"

#include <optional>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {

Between chebyshev_bounds() { return {0, Expr::x() * log(Expr(4))}; }

Between psi_minus_theta_between(const Range& range, const std::function<Between(const Range& roots)>& psi) {
  require(Point::at(128) <= range.from, "the range must start at 128 or later");
  const auto at_root = [&](unsigned long order) {
    const Rational exponent(1, order);
    const Between known = psi({power_of(range.from, exponent), power_of(range.to, exponent)});
    const Expr root = pow(Expr::x(), Expr::number(exponent));
    return Between{substitute(known.lower, Op::x, root), substitute(known.upper, Op::x, root)};
  };
  const Between second = at_root(2);
  const Between third = at_root(3);
  const Between fifth = at_root(5);
  const Between seventh = at_root(7);
  return {second.lower + third.lower + seventh.lower, second.upper + third.upper + fifth.upper};
}

Between theta_between(const Between& psi, const Between& psi_minus_theta) {
  return {psi.lower - psi_minus_theta.upper, psi.upper - psi_minus_theta.lower};
}

Between product_between(const Between& reciprocals) {
  const Expr constant = Expr::named("mertens_B").value() - Expr::named("euler_gamma").value();
  return {exp(constant - reciprocals.upper), exp(constant - reciprocals.lower + 1 / Expr::x())};
}

Point power_of(const Point& x, const Rational& exponent) {
  if (x.is_infinite()) return x;
  if (const std::optional<Rational> log_x = exact_value(log(x.expr()))) {
    return Point(exp(Expr::number(*log_x * exponent)));
  }
  return Point(pow(x.expr(), Expr::number(exponent)));
}

}  // namespace pntcert
