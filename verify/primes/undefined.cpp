#include "verify/primes/undefined.hpp"

#include <array>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/values.hpp"

namespace pntcert {
namespace {

struct End {
  Point x;
  Level level;
};

class Diagnosis {
 public:
  Diagnosis(PrimeSieve& primes, std::array<End, 2> ends) : primes_(primes), ends_(std::move(ends)) {}

  // The innermost part that is seen to be undefined.
  std::optional<Expr> culprit(const Expr& expr) const {
    for (const Expr& operand : expr.operands()) {
      if (std::optional<Expr> found = culprit(operand)) return found;
    }
    return is_undefined(expr) ? std::optional(expr) : std::nullopt;
  }

 private:
  bool holds(const Link& link, const End& end) const {
    return compare_at(primes_, link, end.x.expr(), end.level).truth == Truth::holds;
  }

  bool at_an_end(const Link& link) const { return holds(link, ends_[0]) || holds(link, ends_[1]); }
  bool is_negative(const Expr& expr) const { return at_an_end({expr, 0, true}); }

  bool vanishes(const Expr& expr) const {
    switch (expr.op()) {
      case Op::multiply: return vanishes(expr[0]) || vanishes(expr[1]);
      case Op::divide:
      case Op::power:
      case Op::negate:
      case Op::abs:
      case Op::sqrt: return vanishes(expr[0]);
      default: break;
    }
    if (at_an_end({abs(expr), 0})) return true;
    // A change of sign at a jump passes no zero.
    const bool continuous = !expr.has_primes() || ends_[0].level.value.overlaps(ends_[1].level.value);
    return continuous && at_an_end({expr, 0, true}) && at_an_end({0, expr, true});
  }

  bool is_fraction(const Expr& exponent) const {
    if (const std::optional<Rational> exact = exact_value(exponent)) return !exact->is_integer();
    const Ball value =
        evaluate(exponent, {ends_[1].x.x(), [&](const Expr&) { return ends_[1].level.value; }});
    return certainly_lt(floor(value), value);
  }

  bool is_undefined(const Expr& expr) const {
    switch (expr.op()) {
      case Op::divide: return vanishes(expr[1]);
      case Op::log: return is_negative(expr[0]) || vanishes(expr[0]);
      case Op::sqrt: return is_negative(expr[0]);
      case Op::li:
      case Op::Li: return is_negative(expr[0]) || vanishes(expr[0] - 1);
      case Op::power:
        return (is_negative(expr[0]) && is_fraction(expr[1])) ||
               (at_an_end({expr[1], 0}) && vanishes(expr[0]));
      default: return false;
    }
  }

  PrimeSieve& primes_;
  std::array<End, 2> ends_;
};

}  // namespace

std::optional<std::string> why_undefined(PrimeSieve& primes, const Statement& statement, const Range& where) {
  const std::optional<Level> left = level_at(primes, statement.function(), where.from);
  const std::optional<Level> right = level_at(primes, statement.function(), where.to);
  if (!left || !right) return std::nullopt;
  const Diagnosis diagnosis(primes, {End{where.from, *left}, End{where.to, *right}});
  for (const Link& link : statement.links()) {
    for (const Expr& side : {link.small, link.large}) {
      const std::optional<Expr> culprit = diagnosis.culprit(side);
      if (!culprit) continue;
      const std::string x = Decimal::near(where.from.x().approximate(), 9).text();
      return quoted_text(culprit->text()) + " is undefined at or next to x = " + x;
    }
  }
  return std::nullopt;
}

}  // namespace pntcert
