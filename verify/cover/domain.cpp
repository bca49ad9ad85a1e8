#include "verify/cover/domain.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/compare/positive.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

using Need = Condition::Need;

std::string place_of(double log_x) {
  if (log_x > 40) return "exp(" + Decimal::near(log_x, 10).text() + ")";
  return Decimal::near(std::exp(log_x), 10).text();
}

class DomainSearch {
 public:
  explicit DomainSearch(const Claim& claim)
      : claim_(claim), range_(claim.range), is_whole_(claim.statement.value().is_on_whole_numbers()) {
    // The samples stay inside the range, whatever the rounding of its ends.
    const auto inward = [](double log_x, int direction) {
      return log_x + direction * 1e-13 * std::max(1.0, std::fabs(log_x));
    };
    const double from = inward(std::max(range_.from.approximate_log(), -30.0), 1);
    const double to = inward(std::clamp<double>(range_.to.approximate_log(), -30, limits::log_magnitude), -1);
    const double middle = std::max(from, std::min(to, 0.5));
    for (int i = 0; i < 200 && from < middle; ++i)
      samples_.push_back(middle - (middle - from) * std::pow(1 - i / 200.0, 4));
    for (int i = 0; i <= 1500 && middle < to; ++i)
      samples_.push_back(std::min(to, middle * std::pow(to / middle, std::pow(i / 1500.0, 2))));
    if (from < to) samples_.push_back(to);
  }

  // Inner parts come first, so that a part is continuous by the time that its signs are compared.
  void visit(const Expr& expr) const {
    for (const Expr& operand : expr.operands()) visit(operand);
    if (expr.op() == Op::power) return check_power(expr);
    if (!is_operator(expr.op()) || operator_of(expr.op()).domain == nullptr) return;
    for (const auto& [part, need] : operator_of(expr.op()).domain(expr[0], expr.second()))
      check(expr, part, need);
  }

 private:
  void check_power(const Expr& power) const {
    const std::optional<Rational> exponent = exact_value(power[1]);
    // An exponent such as pi(x) or n is whole, and takes any base.
    const bool may_be_whole =
        exponent ? exponent->is_integer() : power[1].has_primes() || (is_whole_ && power[1].contains(Op::x));
    if (!may_be_whole) check(power, power[0], Need::nonnegative);
    if (certainly_le(evaluate(power[1]), 0)) check(power, power[0], Need::nonzero);
  }

  void check(const Expr& whole, const Expr& part, Need need) const {
    // Each value of an integral is dear, and one under it has a range of its own.
    if (part.contains(Op::bound)) return;
    if (part.op() == Op::x && !range_.from.is_below_two()) return;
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
    return !range_.from.is_below_two() && check_positive(part, true, range_, 1, comparison_budget / 50);
  }

  int sign_at(const Expr& part, double log_x) const {
    Ball x = exp(Ball::from_double(log_x));
    if (is_whole_ && log_x < 40) {
      x = floor(x.middle());
      if (!certainly_ge(x, range_.from.x())) return 0;
    }
    const Ball value = evaluate(part, {x});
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
      if (!sign || (!claim_.includes(end) && (is_whole_ || *sign == 0))) continue;
      if (*sign == 0 ? need != Need::nonnegative : *sign < 0 && need != Need::nonzero)
        return "at " + variable() + " = " + end.text();
    }
    // A sign may change between two whole numbers.
    if (is_whole_ && need == Need::nonzero) return std::nullopt;
    double before = 0;
    int sign_before = 0;
    for (double here : samples_) {
      const int sign = sign_at(part, here);
      if (sign < 0 && sign_before == 0 && need != Need::nonzero)
        return "near " + variable() + " = " + place_of(here);
      if (sign * sign_before < 0) {
        for (int step = 0; step < 60; ++step)
          (sign_at(part, (before + here) / 2) == sign ? here : before) = (before + here) / 2;
        return (need == Need::nonzero ? "near " : "beyond ") + variable() + " = " + place_of(here);
      }
      if (sign == 0) continue;
      before = here;
      sign_before = sign;
    }
    return std::nullopt;
  }

  std::string variable() const { return is_whole_ ? "n" : "x"; }

  const Claim& claim_;
  const Range& range_;
  bool is_whole_;
  std::vector<double> samples_;  // of log x, in order
};

}  // namespace

void reject_undefined(const Claim& claim) {
  const DomainSearch search(claim);
  for (const Expr& term : claim.statement.value().terms()) search.visit(term);
}

}  // namespace pntcert
