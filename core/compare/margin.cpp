#include "core/compare/margin.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/language/operators.hpp"

namespace pntcert::symbolic {
namespace {

bool occurs(const Expr& part, const Expr& expr) {
  return expr.contains(part.op()) &&
         (same_tree(part, expr) ||
          std::ranges::any_of(expr.operands(), [&](const Expr& operand) { return occurs(part, operand); }));
}

// A part of the margin that stands in it with a factor of one sign.
struct Linear {
  Expr part;
  Expr factor;
  int sign;
};

class Removal {
 public:
  Removal(Expr margin, bool strict, std::span<const Unknown> unknowns, const Finish& finish)
      : margin_(std::move(margin)), strict_(strict), unknowns_(unknowns), finish_(finish) {}

  Outcome check() const {
    if (const std::optional<Expr> call =
            margin_.has_primes() ? std::nullopt : first_in(margin_, is_branching)) {
      // Where one branch is the larger throughout, that settles it.
      const auto [is_larger, both] = branches_of(*call);
      if (const std::optional<int> sign =
              call->op() == Op::abs ? std::nullopt : finish_.prover.sign(both[0] - both[1]))
        return check_with(*call, both.at((*sign > 0) == is_larger ? 0 : 1));
    }
    // With the factor against it, the margin is the lesser of its values at the two branches.
    if (const std::optional<Linear> found = find(margin_, is_branching, is_against)) {
      const Branches branches = branches_of(found->part);
      const Outcome first = check_with(found->part, branches.of[0]);
      return first ? check_with(found->part, branches.of[1]) : first;
    }
    if (holds_with_one_branch() || holds_in_logarithms() || holds_between_sides()) return {};
    for (std::size_t i = 0; i < unknowns_.size(); ++i) {
      if (occurs(unknowns_[i].node, margin_)) return check_without(unknowns_[i], unknowns_.subspan(i + 1));
    }
    if (margin_.has_primes()) return Refusal("the premises lack a bound on a term", Cause::missing_bound);
    return finish_.check ? finish_.check(margin_, strict_) : finish_.prover.positive(margin_, strict_);
  }

 private:
  static Branches branches_of(const Expr& call) {
    return operator_of(call.op()).branches(call[0], call.second());
  }
  static bool is_branching(const Expr& expr) {
    // The normal form takes abs as it stands.
    return is_operator(expr.op()) && operator_of(expr.op()).branches != nullptr &&
           (expr.has_primes() || expr.contains(Op::integral) || expr.op() != Op::abs);
  }
  static bool has_term_in_exponent(const Expr& expr) {
    return (expr.op() == Op::exp || expr.op() == Op::power) && expr.operands().back().has_primes();
  }
  static bool is_against(const Linear& found) {
    return branches_of(found.part).is_larger == (found.sign < 0);
  }
  static bool any(const Linear& /*found*/) { return true; }

  std::optional<Linear> find(const Expr& expr, bool (*is_kind)(const Expr&),
                             bool (*suits)(const Linear&)) const {
    if (is_kind(expr)) {
      const std::optional<Expr> factor = coefficient(expr, margin_);
      const int sign = factor ? finish_.prover.sign(*factor).value_or(0) : 0;
      if (sign != 0 && suits({expr, *factor, sign})) return Linear{expr, *factor, sign};
    }
    if (expr.op() < Op::add || expr.op() > Op::negate) return std::nullopt;
    for (const Expr& operand : expr.operands()) {
      if (std::optional<Linear> found = find(operand, is_kind, suits)) return found;
    }
    return std::nullopt;
  }

  Outcome check_with(const Expr& part, const Expr& value) const {
    return check_margin(substitute(margin_, part, value), strict_, unknowns_, finish_);
  }

  // With the factor in its favour, the margin is at least its value at either branch, where the other is
  // defined, and between the two. For abs that is 0, which a ball around it would miss by its rounding.
  bool holds_with_one_branch() const {
    const std::optional<Linear> found = find(margin_, is_branching, any);
    if (!found) return false;
    const auto holds_at = [&](const Expr& value) {
      return static_cast<bool>(outcome_of([&] { return check_with(found->part, value); }));
    };
    const auto [u, v] = branches_of(found->part).of;
    return found->part.op() == Op::abs ? holds_at(0 * u) : holds_at(u + 0 * v) || holds_at(v + 0 * u);
  }

  // a + c exp(u) has the sign of c (u - log(-a/c)), where that is defined.
  bool holds_in_logarithms() const {
    const std::optional<Linear> found = find(margin_, has_term_in_exponent, any);
    if (!found) return false;
    const Expr& power = found->part;
    const Expr u = power.op() == Op::exp ? power[0] : power[1] * log(power[0]);
    const Expr margin = found->sign * (u - log(-substitute(margin_, power, 0) / found->factor));
    return static_cast<bool>(outcome_of([&] { return check_margin(margin, strict_, unknowns_, finish_); }));
  }

  // The first operator with two sides, such as floor, is taken as an unknown.
  bool holds_between_sides() const {
    const std::optional<Expr> call = first_in(margin_, has_sides);
    if (!call) return false;
    const Sides sides = operator_of(call->op()).sides((*call)[0]);
    const Unknown unknown{*call, Envelope::Side{sides.lower, !sides.meets_lower},
                          Envelope::Side{sides.upper, sides.meets_lower}};
    // Its operand must be defined even if it cancels.
    const Removal kept(margin_ + 0 * (*call)[0], strict_, unknowns_, finish_);
    return static_cast<bool>(outcome_of([&] { return kept.check_without(unknown, unknowns_); }));
  }

  static bool has_sides(const Expr& call) { return operator_of(call.op()).sides != nullptr; }

  // The first operator of this kind that is inside no term.
  static std::optional<Expr> first_in(const Expr& expr, bool (*is_kind)(const Expr&)) {
    if (!is_operator(expr.op())) return std::nullopt;
    if (is_kind(expr)) return expr;
    for (const Expr& operand : expr.operands()) {
      if (std::optional<Expr> found = first_in(operand, is_kind)) return found;
    }
    return std::nullopt;
  }

  Outcome check_without(const Unknown& unknown, std::span<const Unknown> others) const {
    const auto check_at = [&](const Expr& value, bool strict) {
      return check_margin(substitute(margin_, unknown.node, value), strict, others, finish_);
    };
    const std::optional<Expr> factor = coefficient(unknown.node, margin_);
    const std::optional<int> sign = factor ? finish_.prover.sign(*factor) : std::nullopt;
    if (sign == 0) return check_at(0, strict_);
    if ((sign != -1 && !unknown.lower) || (sign != 1 && !unknown.upper))
      return Refusal("the premises lack a side of " + quoted_text(unknown.node.text()), Cause::missing_bound);
    // A margin that is linear in the unknown is least at one of the two sides.
    if (sign) {
      const Envelope::Side& side = sign == 1 ? *unknown.lower : *unknown.upper;
      return check_at(side.bound, strict_ && !side.strict);
    }
    const Expr& low = unknown.lower->bound;
    const Expr& high = unknown.upper->bound;
    if (!factor) {
      const Expr deviation = Expr::deviation(unknown.node.text() + std::to_string(others.size()));
      return check_at((high + low) / 2 + deviation * ((high - low) / 2), strict_);
    }
    const Outcome first = check_at(low, strict_);
    return first ? check_at(high, strict_) : first;
  }

  Expr margin_;
  bool strict_;
  std::span<const Unknown> unknowns_;
  const Finish& finish_;
};

}  // namespace

std::optional<Expr> coefficient(const Expr& part, const Expr& expr) {
  if (same_tree(part, expr)) return 1;
  const Op op = expr.op();
  const bool scales = op == Op::multiply || op == Op::divide;
  if (!scales && op != Op::negate && op != Op::add && op != Op::subtract) return std::nullopt;
  std::vector<Expr> operands = expr.operands();
  int holding = 0;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!occurs(part, operands[i])) {
      if (scales && operands[i].has_primes()) return std::nullopt;
      if (!scales) operands[i] = 0;
      continue;
    }
    if (scales && (++holding > 1 || (op == Op::divide && i == 1))) return std::nullopt;
    const std::optional<Expr> inner = coefficient(part, operands[i]);
    if (!inner) return std::nullopt;
    operands[i] = *inner;
  }
  return expr.with(std::move(operands));
}

Outcome check_margin(const Expr& margin, bool strict, std::span<const Unknown> unknowns,
                     const Finish& finish) {
  return Removal(margin, strict, unknowns, finish).check();
}

}  // namespace pntcert::symbolic
