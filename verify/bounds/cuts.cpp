#include "verify/bounds/cuts.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/limits.hpp"

namespace pntcert {
namespace {

// Relative to log x. Doubles still tell some 10^4 points apart in such a cell.
constexpr double shortest_cell = 1e-11;
// Every shape of bound has long settled into its order by this log x.
constexpr double usual_farthest_cut = 0x1p40;

std::optional<Point> if_inside(const Point& cut, const Range& cell) {
  return cell.from < cut && cut < cell.to ? std::optional(cut) : std::nullopt;
}

}  // namespace

Point point_near(double log_x, int digits) {
  const Decimal near = Decimal::near(log_x, digits);
  constexpr long last = limits::log_magnitude - 1;
  return Point::at_log(near.ball().approximate() < last ? near : Decimal(last));
}

double power_of_two_at_most(double value) { return std::exp2(std::floor(std::log2(value))); }

double width_of(const Range& cell) { return cell.to.approximate_log() - cell.from.approximate_log(); }

Point just_inside(const Range& cell, End end) {
  const Point& x = end == End::left ? cell.from : cell.to;
  const double step = (end == End::left ? 1 : -1) * shortest_cell / 10;
  return if_inside(point_near(x.approximate_log() * (1 + step)), cell).value_or(x);
}

bool is_among(std::span<const Point> points, const Point& x) {
  const auto found = std::ranges::partition_point(points, [&](const Point& p) { return p < x; });
  return found != points.end() && *found == x;
}

std::optional<Point> middle_point(std::span<const Point> points, const Range& cell) {
  const auto first = std::ranges::partition_point(points, [&](const Point& p) { return !(cell.from < p); });
  const auto end = std::partition_point(first, points.end(), [&](const Point& p) { return p < cell.to; });
  return first == end ? std::nullopt : std::optional(first[(end - first) / 2]);
}

double farthest_cut(const Point& last) {
  // Two octaves of room on either side: for a tail to take over, and for the powers of an argument.
  return std::min(std::max(usual_farthest_cut, 4 * last.approximate_log()), limits::log_magnitude / 4.0);
}

std::optional<Point> octave_cut(const Range& cell, double farthest, int octaves) {
  const double from = cell.from.approximate_log();
  const double to = cell.to.approximate_log();
  if (to <= 2 * from || from >= farthest) return std::nullopt;
  const double start = power_of_two_at_most(from);
  const double halfway = power_of_two_at_most(std::sqrt(2 * from * std::min(to, farthest)));
  const double cut = std::max(2 * start, std::min(std::ldexp(start, octaves), halfway));
  return if_inside(Point::at_log(Decimal(std::lround(cut))), cell);
}

std::optional<Point> middle_cut(const Range& cell) {
  const double width = width_of(cell);
  if (std::isinf(width) || width < shortest_cell * cell.from.approximate_log()) return std::nullopt;
  const double middle = cell.from.approximate_log() + width / 2;
  constexpr int digits_of_a_double = 17;
  for (int digits = 1; digits <= digits_of_a_double; ++digits) {
    const Decimal guess = Decimal::near(middle, digits);
    if (std::fabs(guess.ball().approximate() - middle) <= width / 6)
      return if_inside(Point::at_log(guess), cell);
  }
  return std::nullopt;
}

}  // namespace pntcert
