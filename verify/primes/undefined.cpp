#include "verify/primes/undefined.hpp"

#include <algorithm>
#include <array>

#include "core/base/errors.hpp"
#include "core/walk/comparison.hpp"

namespace pntcert {
namespace {

class Diagnosis {
 public:
  Diagnosis(PrimeValues& values, const Range& where, bool on_whole_numbers)
      : values_(values), ends_{where.from.expr(), where.to.expr()}, on_whole_numbers_(on_whole_numbers) {}

  // The innermost part that is seen to be undefined.
  std::optional<Expr> culprit(const Expr& expr) const {
    for (const Expr& operand : expr.operands()) {
      if (std::optional<Expr> found = culprit(operand)) return found;
    }
    const auto is_undefined_at = [&](const Expr& x) { return is_outside_domain(substitute(expr, Op::x, x)); };
    return has_pole(expr) || std::ranges::any_of(ends_, is_undefined_at) ? std::optional(expr) : std::nullopt;
  }

 private:
  bool holds(const Link& constants) const {
    return compare_constants(values_, constants).truth == Truth::holds;
  }

  bool at_an_end(const Link& link) const {
    return std::ranges::any_of(ends_, [&](const Expr& x) { return holds(link.at(x)); });
  }

  bool is_continuous(const Expr& expr) const {
    if (expr.op() == Op::prime) {
      const std::optional<WholeParts> left = values_.whole_part(substitute(expr[0], Op::x, ends_[0]));
      const std::optional<WholeParts> right = values_.whole_part(substitute(expr[0], Op::x, ends_[1]));
      return left && right && left->least == right->most && left->most == right->least;
    }
    return std::ranges::all_of(expr.operands(), [&](const Expr& part) { return is_continuous(part); });
  }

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
    return !on_whole_numbers_ && is_continuous(expr) && at_an_end({expr, 0, true}) &&
           at_an_end({0, expr, true});
  }

  bool has_pole(const Expr& expr) const {
    switch (expr.op()) {
      case Op::divide: return vanishes(expr[1]);
      case Op::log: return vanishes(expr[0]);
      case Op::li:
      case Op::Li: return vanishes(expr[0]) || vanishes(expr[0] - 1);
      case Op::power: return !at_an_end({0, expr[1], true}) && at_an_end({expr[1], 0}) && vanishes(expr[0]);
      default: return false;
    }
  }

  bool is_fraction(const Expr& constant) const {
    if (const std::optional<Rational> exact = values_.exact(constant)) return !exact->is_integer();
    const Ball value = values_.rough(constant);
    return certainly_lt(floor(value), value);
  }

  bool is_outside_domain(const Expr& constant) const {
    switch (constant.op()) {
      case Op::log:
      case Op::sqrt:
      case Op::li:
      case Op::Li: return holds({constant[0], 0, true});
      case Op::power: return holds({constant[0], 0, true}) && is_fraction(constant[1]);
      case Op::prime:
        return constant.function()->is_inverse() &&
               (holds({constant[0], 1, true}) || is_fraction(constant[0]));
      default: return false;
    }
  }

  PrimeValues& values_;
  std::array<Expr, 2> ends_;
  bool on_whole_numbers_;
};

}  // namespace

std::optional<std::string> why_undefined(PrimeValues& values, const Statement& statement,
                                         const Range& where) {
  const bool whole = statement.is_on_whole_numbers();
  const Diagnosis diagnosis(values, where, whole);
  for (const Link& link : statement.links()) {
    for (const Expr& side : {link.small, link.large}) {
      const std::optional<Expr> culprit = diagnosis.culprit(side);
      if (!culprit) continue;
      const std::string place = Decimal::near(where.from.x().approximate(), whole ? 17 : 9).text();
      return quoted_text(culprit->text()) + " is undefined at " + (whole ? "n = " : "or next to x = ") +
             place;
    }
  }
  return std::nullopt;
}

}  // namespace pntcert
