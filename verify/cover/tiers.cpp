#include "verify/cover/tiers.hpp"

#include <cmath>
#include <optional>
#include <utility>

namespace pntcert {
namespace {

// A walk this short, a fraction of a second, is better than any further assumption.
constexpr double cheap_walk = 1e9;

}  // namespace

std::vector<Tier> tiers_of(KnownBounds& known_bounds, const std::vector<Route>& routes) {
  const std::vector<KnownBounds*>& parts = known_bounds.tiers();
  std::vector<Tier> tiers;
  for (std::size_t first = 0; first < parts.size();) {
    const std::size_t end =
        first + (first + 1 < parts.size() && parts[first + 1]->has_own_argument() ? 2 : 1);
    for (const Route route : routes) {
      for (std::size_t i = first; i < end; ++i) tiers.push_back({parts[i], route});
    }
    first = end;
  }
  return tiers;
}

double cost_left(const Cover& found, const WalkCost& cost) {
  double total = found.gave_up_at ? HUGE_VAL : 0;
  for (const std::span<const OpenCell> run : runs_of(found.open))
    total += std::isinf(total) ? 0 : cost(range_of(run));
  return total;
}

Cover cover_by_tiers(const std::vector<Tier>& tiers, const Range& range, const CoverOptions& options,
                     const CoverWith& cover_with, const WalkCost& cost) {
  CoverOptions hurried = options;
  hurried.give_up_early = true;
  // The last tier keeps its own, so that further tiers before it cannot cost a claim its proof. They get two
  // fifths of one, which is enough for every claim of the shipped suites.
  Allowance shared = options.allowance != nullptr ? *options.allowance : Allowance{};
  shared.work = shared.work * 2 / 5;
  hurried.allowance = &shared;
  std::optional<Cover> best;
  double least = HUGE_VAL;
  // It is enough to look at what the best cover so far leaves open.
  const auto may_halve = [&](const Tier& tier) {
    double left = 0;
    for (const std::span<const OpenCell> run : runs_of(best.value().open)) {
      const double before = cost(range_of(run));
      left += before <= least / 8 ? before : cost_left(cover_with(tier, range_of(run), hurried), cost);
    }
    return left < least / 2;
  };
  for (const Tier& tier : tiers) {
    if (!best && &tier == &tiers.back()) return cover_with(tier, range, options);
    if (best && !may_halve(tier)) continue;
    Cover found = cover_with(tier, range, hurried);
    if (found.witness != nullptr) return found;
    if (found.gave_up_at) hurried.doubtful = found.gave_up_at;
    const double left = cost_left(found, cost);
    if (!(left < least / 2)) continue;
    best = std::move(found);
    least = left;
    if (least <= cheap_walk) break;
  }
  return std::move(best).value();
}

}  // namespace pntcert
