#include "core/compare/near_end.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/compare/margin.hpp"
#include "core/compare/positive.hpp"
#include "core/compare/prover.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"

namespace pntcert {
namespace {

constexpr long order_near_end = 4;

// With a the end and b the other, x = 1/X if a = 0, and else x = a exp(+-1/X). As X goes from where x = b to
// infinity, x takes every value of the range but a.
class Approach {
 public:
  Approach(const Range& range, bool at_from, std::optional<std::uint64_t> horizon)
      : horizon_(horizon),
        end_(at_from ? range.from : range.to),
        inside_((range.from.x() + range.to.x()) / 2),
        step_(Expr(at_from ? 1 : -1) / Expr::x()),
        prover_(-log(end_.exact() == 0 ? range.to.x() : range.to.log_x() - range.from.log_x()), std::nullopt,
                order_near_end, comparison_budget) {}

  void require_positive(const Expr& expr, bool strict) { check(expr, strict).require(); }

  // Puts in the value of each term, once its argument is shown to keep between two integers, and u or -u for
  // an abs(u) where u keeps its sign.
  Expr with_levels(const Expr& expr, const LevelAt& level) {
    if (!expr.has_primes() && !expr.contains(Op::abs)) return expr;
    std::vector<Expr> operands;
    for (const Expr& operand : expr.operands()) operands.push_back(with_levels(operand, level));
    if (const std::optional<int> sign = expr.op() == Op::abs ? prover_.sign(in_X(operands[0])) : std::nullopt)
      return *sign * operands[0];
    if (expr.op() != Op::prime) return expr.with(std::move(operands));
    require(!expr.function()->is_inverse(), "the rule takes no n-th prime");
    const Expr& argument = operands.front();
    const std::optional<ElementaryBounds> bounds =
        horizon_ ? expr.function()->elementary_bounds(argument) : std::nullopt;
    if (bounds && check(argument - Expr::number(Rational(*horizon_)), false)) {
      Expr term = expr.with(operands);
      add_unknown(term, bounds->lower, bounds->upper, false);
      return term;
    }
    const Ball guess = floor(evaluate(argument, {inside_}).middle());
    require(certainly_ge(guess, 0) && certainly_lt(guess, pow(Ball(2), 62)),
            "an argument is undefined, negative or too large");
    const Rational m = Decimal::round_down(guess + Ball(Rational(1, 2)), 30).rational().floor();
    require_positive(argument - Expr::number(m), false);
    require_positive(Expr::number(m + 1) - argument, true);
    return level(expr.function(), m.to_uint64().value());
  }

  // For 0 < u < 1 and t = -log u, li(u) = -E_1(t), and u/(1 + t) < E_1(t) < u/t.
  void bound_li(const Expr& expr) {
    if (!expr.contains(Op::li) || !expr.contains(Op::x)) return;
    for (const Expr& operand : expr.operands()) bound_li(operand);
    if (expr.op() != Op::li) return;
    const Expr& u = expr[0];
    if (check(u, true) && check(-log(u), true)) add_unknown(expr, u / log(u), u / (log(u) - 1), true);
  }

 private:
  Expr in_X(const Expr& expr) const {
    if (!expr.contains(Op::x)) return expr;
    if (end_.exact() == 0) return substitute(expr, Op::x, step_);
    if (expr.op() == Op::x) return end_.expr() * exp(step_);
    if (expr.op() == Op::log && expr[0].op() == Op::x) return log(end_.expr()) + step_;
    return expr.with_each([&](const Expr& operand) { return in_X(operand); });
  }

  // Known between two sides. An outer one comes before those in its operand.
  void add_unknown(const Expr& node, const Expr& lower, const Expr& upper, bool strict) {
    unknowns_.insert(unknowns_.begin(), {.node = in_X(node),
                                         .lower = Envelope::Side{in_X(lower), strict},
                                         .upper = Envelope::Side{in_X(upper), strict}});
  }

  Outcome check(const Expr& margin, bool strict) {
    return outcome_of([&] { return symbolic::check_margin(in_X(margin), strict, unknowns_, {prover_}); });
  }

  std::optional<std::uint64_t> horizon_;
  std::vector<symbolic::Unknown> unknowns_;
  Point end_;
  Ball inside_;
  Expr step_;
  symbolic::Prover prover_;
};

}  // namespace

void require_near_end(const Statement& statement, const Range& range, bool at_from, const LevelAt& level,
                      std::optional<std::uint64_t> horizon) {
  require(range.from < range.to && !range.to.is_infinite(),
          "the range must be bounded, and more than one point");
  const auto check = [&](bool bounds_li) {
    return outcome_of([&] {
      Approach approach(range, at_from, horizon);
      for (const Link& link : statement.links()) {
        const Expr margin = approach.with_levels(link.large - link.small, level);
        if (bounds_li) approach.bound_li(margin);
        approach.require_positive(margin, link.strict);
      }
    });
  };
  const Outcome plainly = check(false);
  const auto has_li = [](const Expr& side) { return side.contains(Op::li); };
  if (!plainly && !(std::ranges::any_of(statement.terms(), has_li) && check(true))) plainly.require();
}

}  // namespace pntcert
