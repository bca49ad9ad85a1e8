#include "verify/zeros/intervals.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "core/zeros/intervals.hpp"
#include "verify/zeros/landscape.hpp"
#include "verify/zeros/shared/steps.hpp"
#include "verify/zeros/slices.hpp"

namespace pntcert {
namespace {

// A range, an h and a width are moved to the safe side by this share, so that no comparison is a tie.
constexpr double room = 1e-9;
constexpr int point_digits = 12, parameter_digits = 8;
// The explicit formula's own error, and the zeros beyond the last depth, are each about exp(-this) of h.
constexpr double side_excess = 5.5;
// What the slices beyond the regions' reach lose.
constexpr double interval_loss = 0.01;
// Above the height at which the weights begin to fall, the zeros' share falls as exp(-2u/3) or so. The panels
// up to each of these distances have this width, and lose about 1% in all.
struct Panels {
  double up_to, width;
};
constexpr std::array panel_widths{Panels{1, 0.0625}, Panels{3, 0.2}, Panels{6, 0.75}, Panels{HUGE_VAL, 4}};
constexpr std::size_t most_heights = 100;
// A tail's slice may be no wider than about its depth squared, which is 1/64 for the half-plane 7/8.
constexpr double tail_slice = 0.004;
// Past this log x a double has too few digits for a grid, and only a tail serves.
constexpr double farthest_cell = 1e10;

Decimal below(double value, int digits) {
  return Decimal::round_down(Ball::from_double(value - room * std::fabs(value)), digits);
}
Decimal above(double value, int digits) {
  return Decimal::round_up(Ball::from_double(value + room * std::fabs(value)), digits);
}

IntervalProposal judged(const Ball& error, Node step) {
  const Ball padded = with_slack(error, density_slack);
  if (!padded.is_finite()) return {};
  if (!certainly_lt(padded, 1)) return {.log_miss = std::max(0.0, log(padded).approximate())};
  return {.log_miss = log(padded).approximate(), .step = std::move(step)};
}

void keep_better(IntervalProposal& best, IntervalProposal other) {
  if (other.log_miss < best.log_miss) best = std::move(other);
}

// From the start of a grid to `top`: coarse below `knee`, fine above it, and cut where a region starts or
// ends.
std::vector<double> heights_of(const std::vector<RegionModel>& regions, double start, double knee,
                               double top) {
  std::vector<double> heights{start, knee, top};
  for (double distance = 0; knee + distance < top && heights.size() < most_heights;) {
    heights.push_back(grid_floor(knee + distance));
    distance += std::ranges::find_if(panel_widths, [&](const Panels& panels) {
                  return distance < panels.up_to;
                })->width;
  }
  for (const RegionModel& region : regions) heights.insert(heights.end(), {region.low, region.high});
  std::erase_if(heights, [&](double u) { return u < start || u > top; });
  std::ranges::sort(heights);
  heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
  return heights;
}

IntervalProposal interval_cell(const DensitySources& sources, double L0, double L1, double log_h) {
  DensityStep step(*sources.inputs);
  std::vector<RegionModel> regions;
  for (const Assumption* region : sources.regions) regions.emplace_back(*region, step.facts().H);
  const double start = step.grid_start(), knee = std::max(start, grid_floor(std::log(2.0) - log_h));
  const double log_T = grid_floor(std::min(log_of(2 * step.facts().M) + std::log(L1) - log_h + side_excess,
                                           L0 * (0.5 - 2 * room) - 1.001));
  if (regions.empty() || !(start > 0) || !(log_T > -log_h)) return {};
  const double top = std::max(log_T, knee) + panel_widths.front().width;
  const std::vector<double> heights = heights_of(regions, start, knee, grid_floor(top));

  // The depth for which all panels up to each height are empty. Those from the knee on are the first slices.
  std::vector<double> cleared;
  double least = 0.5;
  std::string grid = grid_text(start);
  for (std::size_t k = 1; k < heights.size(); ++k) {
    const auto width = [&](const RegionModel& region) {
      return region.serves(heights[k - 1], heights[k]) ? region.width(heights[k]) : 0;
    };
    const RegionModel& widest = *std::ranges::max_element(regions, {}, width);
    if (std::ranges::count(step.used(), widest.assumption) == 0) step.assume_region(*widest.assumption);
    least = std::min(least, width(widest) * (1 - room));
    if (heights[k] >= knee) cleared.push_back(least);
    grid += " 1 " + grid_text(heights[k]);
  }
  if (!(least > 0) || cleared.empty()) return {};
  const double far = (2 * std::log(top) + side_excess - log_h) / L0;
  DepthGrid depths;
  for (auto depth = cleared.rbegin(); depth != cleared.rend(); ++depth) depths.add(std::min(*depth, far));
  depths.extend(sources, far, L0, knee, interval_loss);
  depths.assume_estimates(sources, step);

  const Range range{Point::at_log(below(L0, point_digits)), Point::at_log(above(L1, point_digits))};
  const Decimal stated_h = below(log_h, point_digits), stated_T = Decimal::parse(grid_text(log_T));
  const IntervalCell cell{.log_h = stated_h.rational(),
                          .log_T = stated_T.rational(),
                          .heights = grid_points(grid),
                          .depths = grid_points(depths.text())};
  const Params params{
      {"log_h", stated_h.text()}, {"log_T", stated_T.text()}, {"heights", grid}, {"depths", depths.text()}};
  return judged(cell.error(step.facts(), range),
                {"density-interval", range, params, {}, step.used(), Inequality{cell.statement(), range}});
}

class IntervalTailSearch {
 public:
  IntervalTailSearch(const DensitySources& sources, double L0, double lambda)
      : sources_(sources),
        bare_(*sources.inputs),
        range_{Point::at_log(below(L0, point_digits)), Point::infinity()},
        lambda_(above(lambda, parameter_digits)),
        kappa_(above(lambda_.rational().approximate() +
                         (log_of(3 * bare_.facts().M) + std::log(L0) + side_excess) / L0,
                     parameter_digits)),
        far_(kappa_.rational().approximate() + std::log(L0) / L0) {}

  IntervalProposal best() const {
    IntervalProposal found;
    if (const Assumption* half_plane = widest_half_plane(sources_, bare_.facts().H)) {
      found = if_possible([&] { return from_depth(short_width(*half_plane), *half_plane, nullptr); });
    }
    for (const Assumption* estimate : found.step ? std::vector<const Assumption*>() : sources_.estimates) {
      const DensityEstimate last = estimates_of(*estimate).back();
      if (last.high != 1) continue;
      const Decimal depth = below(std::min(far_, (1 - last.low).approximate()), parameter_digits);
      for (const Assumption* region : sources_.regions) {
        if (shape_of(region_of(*region).width))
          keep_better(found, if_possible([&] { return from_depth(depth, *region, estimate); }));
      }
    }
    return found;
  }

 private:
  // Without an estimate for the zeros of less depth, the region is a half-plane that leaves none.
  IntervalProposal from_depth(const Decimal& depth, const Assumption& region,
                              const Assumption* estimate) const {
    DensityStep step = bare_;
    step.assume_region(region);
    DepthGrid depths;
    depths.add(depth);
    const double end = std::min(far_, reach_of_estimates(sources_, depths.last()));
    if (end > depths.last() * (1 + tail_slice))
      depths.add(end, std::lround(std::ceil((end - depths.last()) / tail_slice)));
    IntervalTail tail{
        .lambda = lambda_.rational(), .kappa = kappa_.rational(), .depths = grid_points(depths.text())};
    Params params{{"lambda", lambda_.text()}, {"kappa", kappa_.text()}, {"depths", depths.text()}};
    if (estimate != nullptr) {
      step.assume_estimate(*estimate);
      const CountGrowth growth = growth_of(step.facts().estimates.back().back().count, depth.ball(),
                                           kappa_.ball() * range_.from.log_x());
      const auto stated = [](const Ball& value) {
        return value.is_zero()
                   ? 0
                   : Decimal::round_up(with_slack(value, density_slack), density_slack).rational();
      };
      tail.inner = {.main = region_of(region), .C = stated(growth.C), .a = stated(growth.a), .b = growth.b};
      params.insert({{"region", region.id()},
                     {"C", tail.inner->C.text()},
                     {"a", tail.inner->a.text()},
                     {"b", growth.b.text()}});
    }
    if (tail.depths.size() > 1) depths.assume_estimates(sources_, step);
    return judged(
        tail.error(step.facts(), range_.from),
        {"density-interval-tail", range_, params, {}, step.used(), Inequality{tail.statement(), range_}});
  }

  const DensitySources& sources_;
  DensityStep bare_;
  Range range_;
  Decimal lambda_, kappa_;
  double far_;
};

template <class Propose>
IntervalProposal best_of_sources(const InputSet& inputs, double L0, const Propose& propose) {
  IntervalProposal best;
  constexpr double least_log_x = 41;  // the explicit formula starts at 40
  if (!(L0 >= least_log_x)) return best;
  for (const DensitySources& sources : growing_sources(inputs)) {
    if (!best.step) keep_better(best, if_possible([&] { return propose(sources); }));
  }
  return best;
}

}  // namespace

IntervalProposal propose_interval(const InputSet& inputs, double L0, double L1, double log_h) {
  if (!(L0 <= L1 && L1 <= farthest_cell && std::isfinite(log_h))) return {};
  return best_of_sources(inputs, L0, [&](const DensitySources& sources) {
    return interval_cell(sources, L0, L1, std::min(0.0, log_h));
  });
}

IntervalProposal propose_interval_tail(const InputSet& inputs, double L0, double lambda) {
  constexpr double farthest_point = 1e14;  // inside the limit on log x
  if (!(lambda > 0 && lambda < 0.5)) return {};
  return best_of_sources(inputs, L0, [&](const DensitySources& sources) {
    return IntervalTailSearch(sources, std::min(L0, farthest_point), lambda).best();
  });
}

}  // namespace pntcert
