#include "verify/bounds/ladder.hpp"

#include <algorithm>
#include <cmath>

namespace pntcert {
namespace {

// The bounds from the zeros on the critical line bend within a unit of log x, and those from zero density
// only within its square root.
double first_width(double log_x) {
  return log_x < 128 ? 0.5 : log_x < 1024 ? 16 : power_of_two_at_most(8 * std::sqrt(log_x));
}

}  // namespace

Rung::Rung(const KnownBounds& known, Direction direction, const Point& x, long floor_log)
    : Rung(known, direction, x, floor_log, first_width(x.approximate_log())) {}

Rung::Rung(const KnownBounds& known, Direction direction, const Point& x, long floor_log, double width)
    : known_(&known), direction_(direction), floor_log_(floor_log), near_(x), far_(x) {
  const double log_x = x.approximate_log();
  const bool forward = direction == Direction::forward;
  const double widest = !forward && log_x < 1024 ? log_x : log_x / 2;
  width_ = std::min(width, power_of_two_at_most(std::max(1.0, widest)));
  const double multiple = forward ? std::floor(log_x / width_ - 0.5) : std::ceil(log_x / width_ + 0.5);
  const double far =
      forward ? std::max(multiple * width_, static_cast<double>(floor_log)) : multiple * width_;
  if (forward && far >= log_x) return;
  far_ = Point(exp(Expr::number(Rational(std::lround(2 * far), 2))));
  const double least = std::min(width_, KnownBounds::wide_input);
  while (const std::optional<Point> cut = known.landmark(PrimeFunction::theta, range(), least)) {
    far_ = *cut;
    // Beyond the end of an input the error may be far larger than before it, so the rungs start narrow again.
    if (!forward && width_ >= KnownBounds::wide_input) width_ = first_width(far_.approximate_log());
  }
}

std::string Rung::key() const {
  return range().text() + (direction_ == Direction::forward ? " forward " : " backward ") +
         std::to_string(std::lround(2 * width_)) + " " + std::to_string(floor_log_);
}

}  // namespace pntcert
