#include "verify/sums/fit.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/derivative.hpp"
#include "core/language/jump_function.hpp"
#include "verify/proof/formula.hpp"

namespace pntcert {
namespace {

Expr to_the(const Expr& base, const Rational& exponent) {
  return exponent == 1 ? base : pow(base, Expr::number(exponent));
}

// c x^a log(x)^m, with no factor 1.
Expr monomial(const Rational& c, const Rational& a, const Rational& m) {
  std::optional<Expr> product;
  if (c != 1 || (a == 0 && m == 0)) product = Expr::number(c);
  for (const auto& [base, exponent] : {std::pair(Expr::x(), a), std::pair(log(Expr::x()), m)}) {
    if (exponent != 0) product = product ? *product * to_the(base, exponent) : to_the(base, exponent);
  }
  return product.value();
}

// N, whose derivative is -g' x. It is the integral of g, by parts, less g x. There is none where that would
// take li below 1; such a sum converges, and all of its rest may count as error.
std::optional<Expr> smooth_remainder(const Summation& sum) {
  if (std::optional<Expr> known = sum.asymptote()) return known;
  if (!sum.base().is_classical()) {
    // In a residue class it is that class's share of the whole.
    const std::optional<Expr> whole = smooth_remainder(Summation(sum.function()->in_class({}).value()));
    return whole ? sum.base()->main_term(*whole) : std::nullopt;
  }
  const Rational a = sum.r() + 1;
  long m = sum.m();
  if (a < 0 && m < 0) return std::nullopt;
  Expr total = monomial(-1, a, m);
  if (a == 0) return total + monomial(Rational(1) / (m + 1), 0, m + 1);
  Rational factor = 1;
  for (; m >= 0; factor = -factor * m-- / a) total = total + monomial(factor / a, a, m);
  for (; m < -1; factor = -factor * a / ++m) total = total + monomial(factor / (m + 1), a, m + 1);
  if (factor == 0) return total;
  const Expr li = Expr::make(Op::li, {to_the(Expr::x(), a)});
  return total + (factor == 1 ? li : Expr::number(factor) * li);
}

// A constant within a unit of its last digit of `value`, which may be as large as exp(10^15).
Expr constant_near(const Ball& value, int digits) {
  const Ball middle = value.middle();
  const double size = middle.is_zero() ? 0 : log(abs(middle)).approximate();
  require(std::fabs(size) < limits::log_magnitude, "a constant is past the limits");
  if (std::fabs(size) < 500) return Expr::number(Decimal::round_up(middle, digits));
  const long scale = std::lround(size);
  return Expr::number(Decimal::round_up(middle / exp(Ball(scale)), digits)) * exp(Expr(scale));
}

// Values of log x, in geometric progression.
std::vector<Ball> samples_of(const Range& range) {
  const Ball from = range.from.log_x();
  std::vector<Ball> samples;
  if (range.to.is_infinite()) {
    for (const long eighths : {8, 9, 10, 12, 16, 32, 128, 1024, 16384}) samples.push_back(from * eighths / 8);
    return samples;
  }
  const Ball step = log(range.to.log_x() / from) / 6;
  for (int i = 0; i <= 6; ++i) samples.push_back(from * exp(step * i));
  return samples;
}

// One side of the remainder. `sign` times the slope of the bound must be at least `sign` times that of R.
class SideFit {
 public:
  SideFit(const Passage& passage, Side side)
      : passage_(passage),
        side_(side),
        sign_((side == Side::upper) == (passage.direction == Direction::forward) ? 1 : -1),
        smooth_(smooth_remainder(passage.sum)),
        error_(passage.base[passage.sum.worst_base(side, passage.direction, passage.range)]),
        samples_(samples_of(passage.range)) {
    if (smooth_) error_ = error_ - passage.sum.base()->main_term(Expr::x()).value();
    const Formula slope(passage.sum.slope(error_));
    for (const Ball& log_x : samples_) slopes_.push_back(slope.at(log_x));
    shape_ = passage.range.to.is_infinite() ? shape_for_tail() : shape_for_cell();
  }

  // With K raised by `room` times the size of the ratios.
  Expr bound(double room) const {
    const Shape& shape = shape_.value();
    const Ball factor = shape.most + shape.size * Ball::from_double(room);
    const Expr varying = constant_near(factor * sign_ * shape.sign, 5) * shape.phi;
    const Expr bound = smooth_ ? *smooth_ + varying : varying;
    if (!passage_.start) return certainly_gt(factor, 0) ? bound : smooth_.value();
    const Ball& log_x = passage_.direction == Direction::forward ? samples_.front() : samples_.back();
    const Ball c = Formula((*passage_.start)[side_] - bound).at(log_x);
    const Ball slack = (abs(c) + abs(Formula(varying).at(log_x))) / pow(Ball(10), 11);
    return bound + constant_near(side_ == Side::upper ? c + slack : c - slack, 13);
  }

 private:
  // Phi, the sign of its derivative, and the ratios sign_ R' / |Phi'| at the samples.
  struct Shape {
    Expr phi;
    int sign;
    Ball most;
    Ball size;        // the largest absolute value
    double spread;    // relative to that
    bool is_growing;  // still, at the last sample
  };

  std::optional<Shape> shape_of(const Expr& phi) const {
    const Formula rise(derivative_of(phi));
    const int sign = certainly_gt(rise.at(samples_.front()), 0) ? 1 : -1;
    std::vector<Ball> ratios;
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      const Ball size = sign * rise.at(samples_[i]);
      if (!certainly_gt(size, 0) || !slopes_[i].is_finite()) return std::nullopt;
      ratios.push_back((sign_ * slopes_[i] / size).middle());
    }
    const auto [least, most] = std::ranges::minmax(ratios, certainly_lt);
    const Ball size = max(abs(least), abs(most));
    const Ball& before = ratios[ratios.size() - 2];
    return Shape{phi,
                 sign,
                 most,
                 size,
                 size.is_zero() ? 0 : ((most - least) / size).approximate(),
                 certainly_gt(ratios.back(), before + abs(before) / 20)};
  }

  // x R' itself, to its leading order, times log(x)^power.
  Expr own_shape(const Rational& power) const {
    const Summation& sum = passage_.sum;
    return monomial(1, sum.r(), power + sum.m() - (sum.r() == 0 ? 1 : 0)) * error_;
  }

  // The power of x that meets x R' at both ends is short to write. It does not serve on a long cell.
  std::optional<Shape> shape_for_cell() const {
    const Expr L = log(Expr::x());
    const Ball width = samples_.back() - samples_.front();
    const Ball rise = log(abs(slopes_.back() / slopes_.front())) + width;
    std::optional<Shape> best;
    if (rise.is_finite() && certainly_gt(1000 * abs(rise), 1)) {
      const int digits = 5 + static_cast<int>(std::log10(1 + std::fabs(rise.approximate())));
      best =
          shape_of(exp(constant_near(rise / width, digits) * (L - constant_near(samples_.front(), digits))));
    } else {
      best = shape_of(L);
    }
    for (const Rational& power : {Rational(0), Rational(1, 2), Rational(1)}) {
      if (best && best->spread < 0.15) break;
      const std::optional<Shape> other = shape_of(own_shape(power));
      if (other && (!best || other->spread < best->spread)) best = other;
    }
    require(best.has_value(), "the bounds on the base are not finite");
    return best;
  }

  // The integral of x R' over log x exceeds it by a power of log x that depends on how fast it falls.
  Shape shape_for_tail() const {
    for (const Expr& phi : {own_shape(0), own_shape(Rational(1, 2)), own_shape(1), log(log(Expr::x()))}) {
      const std::optional<Shape> shape = shape_of(phi);
      if (shape && (!shape->is_growing || certainly_le(shape->most, 0))) return *shape;
    }
    throw Refusal("no function is found that follows the tail");
  }

  const Passage& passage_;
  Side side_;
  int sign_;
  std::optional<Expr> smooth_;
  Expr error_;
  std::vector<Ball> samples_;
  std::vector<Ball> slopes_;
  std::optional<Shape> shape_;
};

}  // namespace

Between fit_remainder(const Passage& passage) {
  const SideFit lower(passage, Side::lower);
  const SideFit upper(passage, Side::upper);
  const auto checked = [&](double room) {
    Between bounds{lower.bound(room), upper.bound(room)};
    require(std::max(bounds.lower.text().size(), bounds.upper.text().size()) <= limits::expression_length,
            "the bounds are too long to be written");
    passage.sum.require_remainder(bounds, passage.direction, passage.base, passage.start, passage.range,
                                  comparison_budget / 2);
    return bounds;
  };
  // Less room makes the comparison split its range more finely.
  try {
    return checked(0.01);
  } catch (const Refusal&) {
    return checked(0.2);
  }
}

}  // namespace pntcert
