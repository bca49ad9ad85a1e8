#include "core/walk/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

// All in bits. A jump is placed twice as finely as an interval is cut, so that a fraction can be told.
constexpr int finest_interval = 100;
constexpr int solution_bits = 2 * finest_interval;
constexpr int solving_precision = 256;

Rational power_of_two(int exponent) { return exact_power(2, exponent).value(); }

// About log2 of a positive number, from -100 up.
int size_of(const Rational& x) { return std::ilogb(std::max(x.approximate(), 0x1p-100)); }

// By the secant method, which gains 60% more bits with each step.
std::optional<Rational> solve(const Interval& x, const Expr& argument, std::uint64_t target) {
  const Precision precision(solving_precision);
  const auto miss = [&](const Ball& at) { return (evaluate(argument, {at}) - target).middle(); };
  Ball a = Ball(x.from.near).middle();
  Ball b = Ball(x.to.near).middle();
  Ball at_a = miss(a);
  const Ball tolerance = b * pow(Ball(2), -solution_bits - solution_bits / 10);
  constexpr int most_steps = 16;
  for (int i = 0; i < most_steps && b.is_finite(); ++i) {
    if (certainly_lt(abs(b - a), tolerance)) return b.exact_middle();
    const Ball at_b = miss(b);
    a = std::exchange(b, at_b.is_zero() ? b : (b - at_b * (b - a) / (at_b - at_a)).middle());
    at_a = at_b;
    if (!certainly_lt(abs(b), limits::largest_sieve) || !certainly_gt(b, tolerance)) break;
  }
  return std::nullopt;
}

// A secant finds no place where such an argument passes an integer, and cuts beside it would never end.
bool has_rounding(const Expr& expr) {
  return is_operator(expr.op()) && expr.contains(Op::x) &&
         (operator_of(expr.op()).sides != nullptr || std::ranges::any_of(expr.operands(), has_rounding));
}

// A solution of expr = target, by undoing one operation after another.
std::optional<Expr> undone(const Expr& expr, const Expr& target) {
  if (expr.op() == Op::x) return target;
  if (!is_operator(expr.op())) return std::nullopt;
  const std::size_t side = expr[0].contains(Op::x) ? 0 : 1;
  const Expr other = side == 0 ? expr.second() : expr[0];
  const auto inverse = operator_of(expr.op()).inverse.at(side);
  return inverse == nullptr || other.contains(Op::x) ? std::nullopt
                                                     : undone(expr[side], inverse(target, other));
}

}  // namespace

std::optional<Rational> round_cut(const Interval& x, bool whole) {
  const Rational length = x.to.near - x.from.near;
  if (length <= 0 || length < power_of_two(size_of(x.from.near) - finest_interval)) return std::nullopt;
  const int size = std::ilogb(length.approximate()) - 1;
  const Rational step = power_of_two(whole ? std::max(size, 0) : size);
  return ((x.from.near + x.to.near + step) / (2 * step)).floor() * step;
}

std::optional<Rational> cut_at_jump(const Interval& x, const Expr& argument, std::uint64_t jump) {
  const auto divides = [&](const Rational& cut) {
    return x.from.near < cut && (cut < x.to.near || (cut == x.to.near && !x.open && x.to.exact == nullptr));
  };
  if (has_rounding(argument)) return std::nullopt;
  const std::optional<Rational> root = argument.op() == Op::x ? Rational(jump) : solve(x, argument, jump);
  if (!root) return std::nullopt;
  const Rational error = power_of_two(size_of(*root) - solution_bits);
  Rational simplest;
  fmpq_simplest_between(simplest.raw(), (*root - error).raw(), (*root + error).raw());
  if (divides(simplest) && exact_value(argument, {simplest}) == Rational(jump)) return simplest;
  const Rational step = power_of_two(size_of(*root) - finest_interval - 4);
  const Rational below = ((*root / step).floor() - 1) * step;
  for (const Rational& cut : {below, below + 3 * step}) {
    if (divides(cut)) return cut;
  }
  return std::nullopt;
}

std::optional<Point> exact_jump(const Interval& x, const Expr& argument, std::uint64_t jump) {
  const std::optional<Expr> place = undone(argument, Expr::number(Rational(jump)));
  const Ball near = place ? evaluate(*place) : Ball::unknown();
  if (!certainly_lt(x.from.ball(), near) || !certainly_lt(near, x.to.ball())) return std::nullopt;
  return Point::from_zero(*place);
}

}  // namespace pntcert
