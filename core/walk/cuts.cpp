#include "core/walk/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr int finest_interval = 100;  // bits

Rational power_of_two(int exponent) { return exact_power(2, exponent).value(); }

// About log2 of a positive number, from -100 up.
int size_of(const Rational& x) { return std::ilogb(std::max(x.approximate(), 0x1p-100)); }

// By the secant method, to about 200 bits.
std::optional<Rational> solve(const Interval& x, const Expr& argument, std::uint64_t target) {
  const Precision precision(256);
  const auto miss = [&](const Ball& at) { return (evaluate(argument, {at}) - target).middle(); };
  Ball a = Ball(x.from.near).middle();
  Ball b = Ball(x.to.near).middle();
  Ball at_a = miss(a);
  const Ball tolerance = b * pow(Ball(2), -220);
  for (int i = 0; i < 16 && b.is_finite(); ++i) {
    if (certainly_lt(abs(b - a), tolerance)) {
      Rational root;
      arf_get_fmpq(root.raw(), arb_midref(b.raw()));
      return root;
    }
    const Ball at_b = miss(b);
    a = std::exchange(b, at_b.is_zero() ? b : (b - at_b * (b - a) / (at_b - at_a)).middle());
    at_a = at_b;
    if (!certainly_lt(abs(b), limits::largest_sieve) || !certainly_gt(b, tolerance)) break;
  }
  return std::nullopt;
}

// A solution of expr = target, by undoing one operation after another.
std::optional<Expr> undone(const Expr& expr, const Expr& target) {
  if (expr.op() == Op::x) return target;
  const Expr& a = expr.operands().front();
  const Expr& b = expr.operands().back();
  const bool left = a.contains(Op::x);
  if (expr.operands().size() > 1 && left == b.contains(Op::x)) return std::nullopt;
  switch (expr.op()) {
    case Op::add: return left ? undone(a, target - b) : undone(b, target - a);
    case Op::subtract: return left ? undone(a, target + b) : undone(b, a - target);
    case Op::multiply: return left ? undone(a, target / b) : undone(b, target / a);
    case Op::divide: return left ? undone(a, target * b) : undone(b, a / target);
    case Op::power: return left ? undone(a, pow(target, 1 / b)) : undone(b, log(target) / log(a));
    case Op::sqrt: return undone(a, pow(target, 2));
    case Op::log: return undone(a, exp(target));
    case Op::exp: return undone(a, log(target));
    default: return std::nullopt;
  }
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
  const std::optional<Rational> root = argument.op() == Op::x ? Rational(jump) : solve(x, argument, jump);
  if (!root) return std::nullopt;
  const Rational error = power_of_two(size_of(*root) - 200);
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
