#include "core/compare/calculus.hpp"

#include <algorithm>
#include <optional>

#include "core/compare/margin.hpp"
#include "core/language/derivative.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/integral.hpp"

namespace pntcert {
namespace {

constexpr long finest_constant = 16 * default_precision;  // bits
// An integral to infinity is cut at exp(2^k) at the latest, and a limit is read off from exp(2^k) on.
constexpr long last_cut = 40;
constexpr long start_of_limits = 20;
constexpr long order_of_tails = 3;

Range tail_from(long k) { return {Point::at_log(Decimal(1L << k)), Point::infinity()}; }

// An integral to infinity as one to a point T, and a deviation. If |f| <= C/(t log(t)^(9/8)) from T on, it
// converges, and the rest is at most 8 C/log(T)^(1/8). T is such that this is lost beside f at `near`.
Expr with_end(const Expr& node, const Ball& near) {
  const Integral integral = Integral::of(node);
  const Expr x = Expr::x();
  const Expr size = integral.integrand * x * pow(log(x), Expr(9) / 8);
  const Ball start = max(near.upper(), 3).upper();
  const Ball negligible =
      abs(evaluate(integral.integrand * x, {start})) * pow(Ball(2), -working_precision() / 2);
  for (long k = 2; k <= last_cut; ++k) {
    const Range tail = tail_from(k);
    const Ball log_C = log(2 * abs(evaluate(size, {tail.from.x()}))).upper();
    if (!log_C.is_finite() || !certainly_lt(start, tail.from.x())) continue;
    if (k < last_cut && !certainly_lt(8 * exp(log_C), negligible)) continue;
    const Expr C = exp(Expr::number(Decimal::round_up(log_C, 18)));
    if (!check_positive(C - size, true, tail, order_of_tails) ||
        !check_positive(C + size, true, tail, order_of_tails))
      continue;
    const Expr rest = 8 * C / pow(log(tail.from.expr()), Expr(1) / 8);
    return node.with({node[0], node[1], node[2], tail.from.expr()}) + Expr::deviation(node.text()) * rest;
  }
  throw Refusal("the integral " + quoted_text(node.text()) + " is not shown to converge", Cause::undefined);
}

// For values near this x. An integral whose two limits are the same becomes 0, where its integrand is
// defined.
Expr with_ends(const Expr& expr, const Ball& x) {
  if (!expr.contains(Op::integral)) return expr;
  const Expr inner = expr.with_each([&](const Expr& operand) { return with_ends(operand, x); });
  if (inner.op() != Op::integral) return inner;
  const Integral integral = Integral::of(inner);
  if (!integral.to) return with_end(inner, evaluate(integral.from, {x}));
  return same_tree(integral.from, *integral.to) ? 0 * integral.at(integral.from) : inner;
}

std::optional<Expr> varying_integral(const Expr& expr) {
  if (!expr.contains(Op::integral) || !expr.contains(Op::x)) return std::nullopt;
  if (expr.op() == Op::integral) return expr;
  for (const Expr& operand : expr.operands()) {
    if (std::optional<Expr> found = varying_integral(operand)) return found;
  }
  return std::nullopt;
}

Outcome check_constant(const Expr& constant, bool strict) {
  if (const std::optional<Rational> exact = exact_value(constant); exact && *exact == 0 && !strict) return {};
  for (long bits = default_precision; bits <= finest_constant; bits *= 4) {
    const Precision precision(bits);
    const Expr finite = with_ends(constant, 0);
    const Ball value = evaluate(finite);
    if (certainly_gt(value, 0) || (!strict && certainly_ge(value, 0))) return {};
    if (certainly_le(value, 0)) break;
    if (finite.contains(Op::integral)) break;
    if (bits == default_precision &&
        check_positive(finite, strict, {Point::at(3), Point::at(3)}, order_of_tails))
      return {};
  }
  return Refusal("the inequality is not shown at a point", Cause::fails_at_point);
}

class Calculus {
 public:
  Calculus(const Range& range, const Advice& advice, long budget)
      : range_(range), advice_(advice), prover_(range, advice.order, budget) {}

  Outcome check(const Expr& margin, bool strict) {
    const auto finish = [&](const Expr& part, bool is_strict) {
      return by_slope(part, 0, is_strict, advice_.derivatives);
    };
    return symbolic::check_margin(margin, strict, {}, {prover_, finish});
  }

 private:
  // `zero` is 0 wherever it is defined, which must be shown too.
  Outcome by_slope(const Expr& margin, const Expr& zero, bool strict, long derivatives) {
    if (derivatives == 0)
      return prover_.positive(
          range_.to.is_infinite() ? margin + zero : with_ends(margin + zero, range_.to.x()), strict);
    const Expr G = with_integral_alone(margin);
    const Point& end = advice_.from_left ? range_.from : range_.to;
    const Expr slope = advice_.from_left ? derivative_of(G) : -derivative_of(G);
    if (end.is_infinite()) require(!slope.contains(Op::integral), "an integral is left", Cause::unsupported);
    Outcome start =
        end.is_infinite() ? check_limit(G) : check_constant(substitute(G, Op::x, end.expr()), strict);
    if (!start) return start;
    // G must be defined too. Integrals that have left the slope stand in G as terms of a sum. They are
    // defined at the end, and stay so while their integrands, which the slope holds, are defined at their
    // limits.
    const Expr kept = slope.contains(Op::integral) ? G : substitute(G, Op::integral, 0);
    return by_slope(slope, zero + 0 * kept, strict && end.is_infinite(), derivatives - 1);
  }

  // a + c I has the sign of a/|c| + sign(c) I, whose derivative no longer holds I.
  Expr with_integral_alone(const Expr& margin) {
    const std::optional<Expr> integral = varying_integral(margin);
    const std::optional<Expr> c = integral ? symbolic::coefficient(*integral, margin) : std::nullopt;
    const int sign = c && c->contains(Op::x) && !c->contains(Op::integral) ? prover_.sign(*c).value_or(0) : 0;
    return sign == 0 ? margin : substitute(margin, *integral, 0) / (sign * *c) + sign * *integral;
  }

  // G is at least 0 in the limit if its integrals fade, and the rest is above -1/log log x from some point
  // on.
  Outcome check_limit(const Expr& G) {
    const Range far = tail_from(start_of_limits);
    const Expr slow = log(log(Expr::x()));
    Expr rest = G;
    while (const std::optional<Expr> node = varying_integral(rest)) {
      const Integral integral = Integral::of(*node);
      const std::optional<Expr> c = symbolic::coefficient(*node, rest);
      require(!integral.to && c && !c->contains(Op::x), "an integral is not shown to fade",
              Cause::unsupported);
      check_positive(integral.from - slow, true, far, order_of_tails)
          .require("an integral must start ever later");
      with_end(*node, 0);
      rest = substitute(rest, *node, 0);
    }
    return check_positive(rest + 1 / slow, true, far, std::max(advice_.order, order_of_tails));
  }

  const Range& range_;
  Advice advice_;
  symbolic::Prover prover_;
};

}  // namespace

Outcome check_calculus(const Link& link, const Range& range, const Advice& advice, long budget) {
  const Expr margin = link.large - link.small;
  if (margin.has_primes() || margin.contains(Op::letter))
    return Refusal("the statement must hold no function of the primes, and no letter", Cause::unsupported);
  return outcome_of([&] {
    if (range.from == range.to || !margin.contains(Op::x))
      return check_constant(substitute(margin, Op::x, range.from.expr()), link.strict);
    return Calculus(range, advice, budget).check(margin, link.strict);
  });
}

Ball value_at(const Expr& expr, const Expr& x) {
  const Expr constant = substitute(expr, Op::x, x);
  if (const std::optional<Rational> exact = exact_value(constant)) return Ball(*exact);
  Ball value = Ball::unknown();
  const Outcome converges = outcome_of([&] { value = evaluate(with_ends(constant, 0)); });
  return converges ? value : Ball::unknown();
}

}  // namespace pntcert
