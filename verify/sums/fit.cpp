#include "verify/sums/fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/derivative.hpp"
#include "core/language/jump_function.hpp"
#include "verify/proof/formula.hpp"

namespace pntcert {
namespace {

// The digits of a factor that is fitted, and of the constant that meets the start, which has this much slack.
constexpr int factor_digits = 5;
constexpr int start_digits = 13;
constexpr long start_slack = 100'000'000'000;
// A constant whose logarithm is larger than this is written with exp.
constexpr double longest_decimal = 500;
// A shape follows the slope well if their ratios spread by less than this share.
constexpr double good_spread = 0.15;
// A ratio still grows if it gains this part of itself between the last two samples.
constexpr long growth_parts = 20;
// A slope that changes by less than this part over a cell is followed by log x, and not by a power of x.
constexpr long flat_parts = 1000;
// The limit of a ratio on a tail is taken for a fraction with this denominator, if it lies this near.
constexpr long leading_denominator = 60;
constexpr double leading_tolerance = 1e-3;
// The room that a factor is given, as a share of the ratios. Less makes the comparison split more finely.
constexpr std::array rooms{0.01, 0.2};
// Samples of log x: on a tail in eighths of its start, and on a cell this many steps apart.
constexpr std::array tail_samples{8, 9, 10, 12, 16, 32, 128, 1024, 16384};
constexpr int cell_samples = 6;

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
std::optional<Expr> constant_near(const Ball& value, int digits) {
  const Ball middle = value.middle();
  const double size = middle.is_zero() ? 0 : log(abs(middle)).approximate();
  if (!(std::fabs(size) < limits::log_magnitude)) return std::nullopt;
  if (std::fabs(size) < longest_decimal) return Expr::number(Decimal::round_up(middle, digits));
  const long scale = std::lround(size);
  return Expr::number(Decimal::round_up(middle / exp(Ball(scale)), digits)) * exp(Expr(scale));
}

// Values of log x, in geometric progression.
std::vector<Ball> samples_of(const Range& range) {
  const Ball from = range.from.log_x();
  std::vector<Ball> samples;
  if (range.to.is_infinite()) {
    for (const long eighths : tail_samples) samples.push_back(from * eighths / 8);
    return samples;
  }
  const Ball step = log(range.to.log_x() / from) / cell_samples;
  for (int i = 0; i <= cell_samples; ++i) samples.push_back(from * exp(step * i));
  return samples;
}

// One side of the remainder. `sign` times the slope of the bound must be at least `sign` times that of R.
class SideFit {
 public:
  SideFit(const Passage& passage, Side side, bool is_sharp)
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
    if (shape_ && smooth_ && !passage.start && is_sharp) take_leading_term();
  }

  bool has_leading_term() const { return leading_.has_value(); }

  // With K raised by `room` times the size of the ratios.
  std::optional<Expr> bound(double room) const {
    if (!shape_) return std::nullopt;
    const Ball factor = shape_->most + shape_->size * Ball::from_double(room);
    const std::optional<Expr> K = constant_near(factor * sign_ * shape_->sign, factor_digits);
    if (!K) return std::nullopt;
    const Expr varying = leading_ ? *leading_ + *K * shape_->phi : *K * shape_->phi;
    const Expr bound = smooth_ ? *smooth_ + varying : varying;
    if (!passage_.start) return leading_ || certainly_gt(factor, 0) ? bound : smooth_;
    const Ball& log_x = passage_.direction == Direction::forward ? samples_.front() : samples_.back();
    const Ball c = Formula((*passage_.start)[side_] - bound).at(log_x);
    const Ball slack = (abs(c) + abs(Formula(varying).at(log_x))) / start_slack;
    const std::optional<Expr> constant =
        constant_near(side_ == Side::upper ? c + slack : c - slack, start_digits);
    return constant ? std::optional(bound + *constant) : std::nullopt;
  }

 private:
  // Phi, the sign of its derivative, and the ratios sign_ R' / |Phi'| at the samples.
  struct Shape {
    Expr phi;
    int sign;
    Ball most;
    Ball last;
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
    return Shape{.phi = phi,
                 .sign = sign,
                 .most = most,
                 .last = ratios.back(),
                 .size = size,
                 .spread = size.is_zero() ? 0 : ((most - least) / size).approximate(),
                 .is_growing = certainly_gt(ratios.back(), before + abs(before) / growth_parts)};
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
    if (rise.is_finite() && certainly_gt(flat_parts * abs(rise), 1)) {
      const int digits = factor_digits + static_cast<int>(std::log10(1 + std::fabs(rise.approximate())));
      const std::optional<Expr> power = constant_near(rise / width, digits);
      const std::optional<Expr> start = constant_near(samples_.front(), digits);
      if (power && start) best = shape_of(exp(*power * (L - *start)));
    } else {
      best = shape_of(L);
    }
    for (const Rational& power : {Rational(0), Rational(1, 2), Rational(1)}) {
      if (best && best->spread < good_spread) break;
      const std::optional<Shape> other = shape_of(own_shape(power));
      if (other && (!best || other->spread < best->spread)) best = other;
    }
    return best;
  }

  // The integral of x R' over log x exceeds it by a power of log x that depends on how fast it falls.
  std::optional<Shape> shape_for_tail() const {
    for (const Expr& phi : {own_shape(0), own_shape(Rational(1, 2)), own_shape(1), log(log(Expr::x()))}) {
      std::optional<Shape> shape = shape_of(phi);
      if (shape && (!shape->is_growing || certainly_le(shape->most, 0))) return shape;
    }
    return std::nullopt;
  }

  // Where the error falls like a power of x, the ratios tend to a fraction. With just that for K nothing is
  // lost at leading order, and Phi/log x takes what is left of the slope.
  void take_leading_term() {
    const Shape first = shape_.value();
    const double limit = first.last.approximate() * leading_denominator;
    const bool is_fraction = limit > 0 && limit < leading_denominator * leading_denominator &&
                             std::fabs(std::round(limit) / limit - 1) < leading_tolerance;
    if (!is_fraction) return;
    const Expr leading =
        Expr::number(Rational(std::lround(limit), leading_denominator) * sign_ * first.sign) * first.phi;
    const Formula rest(passage_.sum.slope(error_) - derivative_of(leading));
    for (std::size_t i = 0; i < samples_.size(); ++i) slopes_[i] = rest.at(samples_[i]);
    const std::optional<Shape> second = shape_of(first.phi / log(Expr::x()));
    if (!second || second->is_growing) return;
    leading_ = leading;
    shape_ = second;
  }

  const Passage& passage_;
  Side side_;
  int sign_;
  std::optional<Expr> smooth_;
  Expr error_;
  std::vector<Ball> samples_;
  std::vector<Ball> slopes_;
  std::optional<Shape> shape_;
  std::optional<Expr> leading_;  // a term of the bound beside K Phi
};

}  // namespace

std::optional<Between> fit_remainder(const Passage& passage) {
  for (const bool is_sharp : {true, false}) {
    const SideFit lower_fit(passage, Side::lower, is_sharp);
    const SideFit upper_fit(passage, Side::upper, is_sharp);
    for (const double room : rooms) {
      const std::optional<Expr> lower = lower_fit.bound(room);
      const std::optional<Expr> upper = upper_fit.bound(room);
      if (!lower || !upper ||
          std::max(lower->text().size(), upper->text().size()) > limits::expression_length)
        break;
      const Between bounds{*lower, *upper};
      if (passage.sum.check_remainder(bounds, passage.direction, passage.base, passage.start, passage.range,
                                      comparison_budget / 2))
        return bounds;
    }
    if (!lower_fit.has_leading_term() && !upper_fit.has_leading_term()) break;
  }
  return std::nullopt;
}

}  // namespace pntcert
