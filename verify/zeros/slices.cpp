#include "verify/zeros/slices.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

#include "core/zeros/slices.hpp"
#include "verify/zeros/shared/steps.hpp"

namespace pntcert {
namespace {

// Past this depth Ingham's exponent 3s/(1 + s), with that of the logarithm, comes too near 1.
constexpr double deepest = 0.4;
// A depth is multiplied by log x, which is rarely above 10^7 where slices are used.
constexpr int depth_digits = 10;
// The slices' terms fall as exp(-t), in a unit of depth. Stretches end at these t, and then at their doubles.
// With the share of slices beside it, which goes as the root of a stretch's mass times its length, they lose
// least.
struct Stretch {
  double end, share;
};
constexpr std::array stretches{Stretch{1, 0.83}, Stretch{3, 0.84}, Stretch{6, 0.4}, Stretch{12, 0.13}};
constexpr double most_slices_of_stretch = 80;
// The unit is at most ten times 1/L, even where the count grows nearly as fast as x^s.
constexpr double slowest_fall = 0.1;
// What the slices lose of a bound on psi.
constexpr double power_loss = 0.012;
// With the last depth at (2 log L + this)/L past the first, the zeros beyond it add exp(-this)/25 to A. The
// first value will do for an A of 0.001, as the shipped estimates give. Each further one needs more of their
// rows.
constexpr std::array far_excesses{10.0, 20.0, 35.0};
constexpr double least_A_over_far = 4;  // times exp(-excess), so that they add at most 1%
constexpr int power_digits = 6;

}  // namespace

void DepthGrid::add(double depth, long slices) {
  if (depth > 0) add(Decimal::round_down(Ball::from_double(depth), depth_digits), slices);
}

void DepthGrid::add(const Decimal& depth, long slices) {
  const double value = depth.rational().approximate();
  if (!(value > last_)) return;
  if (text_.empty()) first_ = value;
  text_ += (text_.empty() ? "" : " " + std::to_string(slices) + " ") + depth.text();
  last_ = value;
}

void DepthGrid::extend(const DensitySources& sources, double far, double L, double w, double loss) {
  const double start = last_, end = std::min(far, reach_of_estimates(sources, start));
  // The slope in s of the logarithm of a count of Ingham's shape.
  const double rise = 3 * w / ((1 + start) * (1 + start)) + 2 * std::log(w);
  const double unit = 1 / std::max(L - rise, slowest_fall * L);
  double t = 0;
  for (std::size_t k = 0; start + t * unit < end; ++k) {
    t = k < stretches.size() ? stretches.at(k).end : 2 * t;
    const double slices = rise * unit * (k < stretches.size() ? stretches.at(k).share / loss : 1);
    add(std::min(end, start + t * unit),
        std::lround(std::clamp(std::ceil(slices), 1.0, most_slices_of_stretch)));
  }
}

void DepthGrid::assume_estimates(const DensitySources& sources, DensityStep& step) const {
  for (const Assumption* estimate : sources.estimates) {
    const EstimateRows rows = estimates_of(*estimate);
    const bool is_needed =
        1 - rows.back().high.approximate() <= last_ && first_ < 1 - rows.front().low.approximate();
    if (is_needed && std::ranges::count(step.used(), estimate) == 0) step.assume_estimate(*estimate);
  }
}

double reach_of_estimates(const DensitySources& sources, double depth) {
  std::vector<std::array<double, 2>> ranges;
  for (const Assumption* estimate : sources.estimates) {
    const EstimateRows rows = estimates_of(*estimate);
    ranges.push_back({(1 - rows.back().high).approximate(), (1 - rows.front().low).approximate()});
  }
  std::ranges::sort(ranges);
  for (const auto& [from, to] : ranges) {
    if (from <= depth) depth = std::max(depth, to);
  }
  // The double below, so that a depth that is rounded from it stays inside.
  return std::min(deepest, std::nextafter(depth, 0.0));
}

const Assumption* widest_half_plane(const DensitySources& sources, const Rational& H) {
  const Assumption* widest = nullptr;
  Rational most = 0;
  for (const Assumption* assumption : sources.regions) {
    const Region region = region_of(*assumption);
    const std::optional<Rational> width = exact_formula(region.width);
    if (!width || *width <= most || !holds_above(region, H)) continue;
    widest = assumption;
    most = *width;
  }
  return widest;
}

const Node* propose_power(NodePool& pool, const DensitySources& sources, const Point& from) {
  DensityStep step(*sources.inputs);
  const Assumption* half_plane = widest_half_plane(sources, step.facts().H);
  if (half_plane == nullptr) return nullptr;
  step.assume_region(*half_plane);
  const double L = from.approximate_log();
  DepthGrid grid;
  Decimal A;
  for (const double excess : far_excesses) {
    grid = {};
    grid.add(short_width(*half_plane));
    grid.extend(sources, grid.last() + (2 * std::log(L) + excess) / L, L, step.grid_start(), power_loss);
    grid.assume_estimates(sources, step);
    const Ball least = power_constant(step.facts(), grid_points(grid.text()), from);
    A = Decimal::round_up(with_slack(least, density_slack), power_digits);
    if (least.approximate() > least_A_over_far * std::exp(-excess)) break;
  }
  const Range range{from, Point::infinity()};
  return pool.add({"density-power",
                   range,
                   {{"depths", grid.text()}, {"A", A.text()}},
                   {},
                   step.used(),
                   Inequality{power_statement(A.rational(), grid_points(grid.text()).front()), range}});
}

Decimal short_width(const Assumption& half_plane) {
  constexpr long places = 12, ticks = 1'000'000'000'000;
  const Rational width = std::min(exact_formula(half_plane.formula()).value(), Rational(1, 2));
  return Decimal::parse((width * ticks).floor().text()).shifted(-places);
}

}  // namespace pntcert
