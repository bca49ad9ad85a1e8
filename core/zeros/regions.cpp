#include "core/zeros/regions.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "core/base/errors.hpp"

namespace pntcert {

Region above_verified_height(Region region, const Rational& H) {
  if (region.heights.from <= Point::from_zero(Expr::number(H))) region.heights.from = Point::from_zero(1);
  return region;
}

bool holds_above(const Region& region, const Rational& H) {
  return region.heights.from <= Point::from_zero(Expr::number(H)) && region.heights.to.is_infinite();
}

Ball plain_reciprocal_sum(const ZeroCount& count, const Ball& tau) {
  require(count.T0 >= 3, "the sum over zeros needs T0 >= 3");
  const Ball kappa = 1 / (2 * Ball::pi()) + Ball((count.q1 + count.q2 + count.q3) / count.T0);
  return Ball(count.S0) + kappa * (tau + tau * tau / 2);
}

std::vector<GridStretch> read_grid(std::string_view text) {
  require(std::ranges::count(text, ' ') % 2 == 0, "a grid must start and end with a point");
  std::size_t start = 0;
  const auto next = [&] {
    const std::size_t end = std::min(text.find(' ', start), text.size()), length = end - start;
    return Decimal::parse(text.substr(std::exchange(start, end + 1), length)).rational();
  };
  std::vector<GridStretch> stretches{{0, next()}};
  require(stretches[0].end > 0, "the points of a grid must be positive");
  for (Rational total = 0; start <= text.size();) {
    const Rational panels = next(), end = next();
    require(panels.is_integer() && panels >= 1, "the counts of a grid must be whole, and at least 1");
    require(end > stretches.back().end, "the points of a grid must increase");
    total = total + panels;
    if (total > most_grid_panels) {
      throw LimitError("the grid is past the limit of " + std::to_string(most_grid_panels) + " panels");
    }
    stretches.push_back({panels.to_long().value(), end});
  }
  return stretches;
}

std::vector<Rational> grid_points(std::string_view text) {
  std::vector<Rational> points;
  for (const GridStretch& stretch : read_grid(text)) {
    if (stretch.panels > 1) {
      const Rational width = (stretch.end - points.back()) / stretch.panels;
      for (long i = 1; i < stretch.panels; ++i) points.push_back(points.back() + width);
    }
    points.push_back(stretch.end);
  }
  return points;
}

bool Panel::is_empty(const Ball& delta) const {
  return std::ranges::any_of(services, [&](const Service& region) {
    return certainly_ge(region.at_high.value, delta) && certainly_le(region.at_high.slope, 0);
  });
}

Ball Panel::least_weight(const Ball& L) const {
  const Ball width = high - low;
  Ball weight = low;
  // W(u) = u + L eta(u) is convex, so it lies above its tangents at the two ends.
  for (const Service& region : services) {
    weight = max(weight, low + L * region.at_low.value + min(0, 1 + L * region.at_low.slope) * width);
    weight = max(weight, high + L * region.at_high.value - max(0, 1 + L * region.at_high.slope) * width);
  }
  require(weight.is_finite(), "the floor of a panel must be finite");
  return weight.lower();
}

std::vector<Panel> panels_of(const ZeroFacts& facts, const std::vector<Rational>& grid) {
  require(certainly_le(Ball(grid.front()), log(Ball(facts.H))), "a grid must start at or below log H");
  std::vector<Panel> panels;
  for (std::size_t k = 1; k < grid.size(); ++k) panels.push_back({Ball(grid[k - 1]), Ball(grid[k])});
  for (const Region& region : facts.regions) {
    const Ball from = region.heights.from.log_x();
    const auto first =
        std::ranges::find_if(panels, [&](const Panel& panel) { return certainly_le(from, panel.low); });
    const auto last = std::find_if(first, panels.end(), [&](const Panel& panel) {
      return !region.heights.to.is_infinite() && !certainly_le(panel.high, region.heights.to.log_x());
    });
    if (first == last) continue;
    FormulaJets eta(region.width);
    const std::string unmet =
        "the width " + quoted_text(region.width.text()) + " must be defined and convex where it serves";
    require(eta.is_convex(first->low, (last - 1)->high), unmet);
    Jet at_low = eta.jet(first->low);
    for (auto panel = first; panel != last; ++panel) {
      Jet at_high = eta.jet(panel->high);
      require(at_low.is_finite() && at_high.is_finite(), unmet);
      panel->services.push_back({std::exchange(at_low, at_high), std::move(at_high)});
    }
  }
  return panels;
}

}  // namespace pntcert
