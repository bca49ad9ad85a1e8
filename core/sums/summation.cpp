#include "core/sums/summation.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/base/errors.hpp"
#include "core/language/derivative.hpp"
#include "core/walk/values.hpp"

namespace pntcert {
namespace {

// The operators that a bound on a remainder may apply to x.
bool is_smooth_form(const Expr& expr) {
  return !expr.contains(Op::x) || (expr.op() != Op::abs && expr.op() <= Op::Li &&
                                   std::ranges::all_of(expr.operands(), is_smooth_form));
}

}  // namespace

Summation::Summation(PrimeFunction f) : function_(f) {
  const std::optional<ByParts> parts = f->by_parts();
  if (!parts) throw Refusal("partial summation needs a sum over primes or prime powers", Cause::unsupported);
  base_ = parts->base;
  r_ = parts->r;
  m_ = parts->m;
}

Expr Summation::weight() const { return pow(Expr::x(), Expr::number(r_)) * pow(log(Expr::x()), m_); }

Expr Summation::remainder() const { return Expr::prime(function_) - weight() * Expr::prime(base()); }

Ball Summation::remainder_at(const Point& x) const {
  require(x <= Point::at(largest_computed_remainder), "a remainder is computed only up to 10^7");
  PrimeSieve primes;
  return PrimeValues(primes).rough(substitute(remainder(), Op::x, x.expr()));
}

Expr Summation::crude_bound() const {
  const Expr x = Expr::x();
  return 2 * pow(x, Expr::number(1 + std::max<Rational>(r_, 0))) * pow(3 * log(x), std::labs(m_));
}

std::optional<Expr> Summation::asymptote() const {
  if (!base_.is_classical() || r_ != -1 || (m_ != 0 && m_ != -1)) return std::nullopt;
  const Expr L = log(Expr::x());
  const Expr gamma = Expr::named("euler_gamma").value();
  const bool over_primes = base() == PrimeFunction::theta;
  if (m_ == 0) return L - 1 + (over_primes ? Expr::named("mertens_E").value() : -gamma);
  return log(L) - 1 / L + (over_primes ? Expr::named("mertens_B").value() : gamma);
}

// g' has the sign of r L + m, which is linear in L = log x.
bool Summation::weight_rises(const Range& range) const {
  const auto sign_at = [&](const Point& x) {
    return x.is_infinite() ? Ball(r_.sign()) : Ball(r_) * x.log_x() + m_;
  };
  const Ball left = sign_at(range.from);
  const Ball right = sign_at(range.to);
  if (certainly_ge(left, 0) && certainly_ge(right, 0)) return true;
  require(certainly_le(left, 0) && certainly_le(right, 0), "the weight must be monotone on the range");
  return false;
}

Expr Summation::slope(const Expr& base) const { return -derivative_of(weight()) * base; }

Side Summation::worst_base(Side side, Direction direction, const Range& range) const {
  return weight_rises(range) == (direction == Direction::forward) ? opposite(side) : side;
}

Outcome Summation::check_remainder(const Between& stated, Direction direction, const Between& base,
                                   const std::optional<Between>& start, const Range& range,
                                   long budget) const {
  constexpr long comparisons = 4;
  Outcome outcome;
  // Whether a lies on this side of b, and both are defined.
  const auto lies_on = [&](Side side, const Expr& a, const Expr& b, const Range& where,
                           const std::string& what) {
    const Outcome found =
        check_positive(side == Side::upper ? a - b : b - a, false, where, 1, budget / comparisons);
    if (!found) outcome = Refusal(what + ": " + found.reason(), found.cause().value());
    return static_cast<bool>(found);
  };
  const bool forward = direction == Direction::forward;
  const Point& end = forward ? range.from : range.to;
  const std::optional<Expr> limit = asymptote();
  require(end.is_infinite() ? limit.has_value() : start.has_value(),
          "the remainder is not known at the start");
  for (const Side side : {Side::lower, Side::upper}) {
    const Expr& bound = stated[side];
    require(is_smooth_form(bound), "a bound holds a function that is not differentiated", Cause::unsupported);
    const Expr rise = derivative_of(bound);
    const bool starts =
        end.is_infinite()
            ? lies_on(side, bound, limit.value(), range, "the bounds must enclose the asymptote")
            : lies_on(side, bound, start.value()[side], {end, end}, "the bounds must hold at the start");
    // bound - bound is 0, but only where `bound` is defined.
    const Expr zero = Expr::make(Op::subtract, {bound, bound});
    if (!starts || !lies_on(forward ? side : opposite(side), zero + rise,
                            slope(base[worst_base(side, direction, range)]), range,
                            "the bounds must outrun the remainder"))
      break;
  }
  return outcome;
}

Between Summation::sum_between(const Between& base, const Between& remainder) const {
  return {weight() * base.lower + remainder.lower, weight() * base.upper + remainder.upper};
}

}  // namespace pntcert
