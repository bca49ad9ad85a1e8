#include "verify/cover/domain.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/compare/implication.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

enum class Need { nonzero, positive, nonnegative };

std::string place_of(double log_x) {
  if (log_x > 40) return "x = exp(" + Decimal::near(log_x, 10).text() + ")";
  return "x = " + Decimal::near(std::exp(log_x), 10).text();
}

class DomainSearch {
 public:
  explicit DomainSearch(const Range& range)
      : range_(range),
        from_(range.from.approximate_log()),
        to_(std::min<double>(range.to.approximate_log(), limits::log_magnitude)) {}

  // Inner parts come first, so that a part is continuous by the time that its signs are compared.
  void visit(const Expr& expr) const {
    for (const Expr& operand : expr.operands()) visit(operand);
    switch (expr.op()) {
      case Op::divide: return check(expr, expr[1], Need::nonzero);
      case Op::log: return check(expr, expr[0], Need::positive);
      case Op::sqrt: return check(expr, expr[0], Need::nonnegative);
      case Op::li:
      case Op::Li: check(expr, expr[0], Need::positive); return check(expr, expr[0] - 1, Need::nonzero);
      case Op::power: return check_power(expr);
      default: return;
    }
  }

 private:
  void check_power(const Expr& power) const {
    const std::optional<Rational> exponent = exact_value(power[1]);
    if (!exponent || !exponent->is_integer()) check(power, power[0], Need::nonnegative);
    if (certainly_le(evaluate(power[1]), 0)) check(power, power[0], Need::nonzero);
  }

  void check(const Expr& whole, const Expr& part, Need need) const {
    if (part.op() == Op::x) return;
    // A zero that is no change of sign shows in the factors.
    const bool factors = part.op() == Op::multiply || part.op() == Op::divide || part.op() == Op::power ||
                         part.op() == Op::abs || part.op() == Op::sqrt || part.op() == Op::negate;
    if (need != Need::nonnegative && factors) {
      check(whole, part[0], Need::nonzero);
      if (part.op() == Op::multiply) check(whole, part[1], Need::nonzero);
      if (need == Need::nonzero) return;
    }
    if (part.has_primes() || is_positive(part) || (need == Need::nonzero && is_positive(-part))) return;
    if (const std::optional<std::string> place = failure(part, need)) {
      const char* kind = need == Need::nonzero && whole.op() != Op::log ? " has a pole " : " is undefined ";
      throw InputError(quoted_text(whole.text()) + kind + *place + ", within the claim's range " +
                       range_.text());
    }
  }

  bool is_positive(const Expr& part) const {
    try {
      require_implied(Link{0, part, true}, std::nullopt, range_, comparison_budget / 50);
      return true;
    } catch (const Refusal&) {
      return false;
    }
  }

  static int sign_at(const Expr& part, double log_x) {
    const Ball value = evaluate(part, {exp(Ball::from_double(log_x))});
    return certainly_gt(value, 0) ? 1 : (certainly_lt(value, 0) ? -1 : 0);
  }

  // Exact where the point is, which catches a pole on an end of the range.
  static std::optional<int> sign_at(const Expr& part, const Point& x) {
    if (const std::optional<Rational> exact = exact_value(substitute(part, Op::x, x.expr())))
      return exact->sign();
    const Ball value = evaluate(part, {x.x()});
    if (!certainly_gt(abs(value), 0)) return std::nullopt;
    return certainly_gt(value, 0) ? 1 : -1;
  }

  std::optional<std::string> failure(const Expr& part, Need need) const {
    for (const Point& end : {range_.from, range_.to}) {
      const std::optional<int> sign = end.is_infinite() ? std::nullopt : sign_at(part, end);
      if (sign && (*sign == 0 ? need != Need::nonnegative : *sign < 0 && need != Need::nonzero))
        return "at x = " + end.text();
    }
    constexpr int samples = 1500;
    double before = from_;
    int sign_before = sign_at(part, before);
    for (int i = 1; i <= samples; ++i) {
      double here =
          std::min(to_, from_ * std::pow(to_ / from_, std::pow(static_cast<double>(i) / samples, 2)));
      const int sign = sign_at(part, here);
      if (sign * sign_before < 0) {
        for (int step = 0; step < 60; ++step)
          (sign_at(part, (before + here) / 2) == sign ? here : before) = (before + here) / 2;
        return (need == Need::nonzero ? "near " : "beyond ") + place_of(here);
      }
      if (sign == 0) continue;
      before = here;
      sign_before = sign;
    }
    return std::nullopt;
  }

  const Range& range_;
  double from_;
  double to_;
};

}  // namespace

void reject_undefined(const Statement& statement, const Range& range) {
  for (const Expr& term : statement.terms()) DomainSearch(range).visit(term);
}

}  // namespace pntcert
