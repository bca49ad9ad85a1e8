#include "verify/cover/tiers.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace pntcert {
namespace {

// A walk this short is better than any further assumption.
constexpr double cheap_walk = 1e9;

void put_steps_in_order(std::vector<const Node*>& steps) {
  std::ranges::stable_sort(steps, [](const Node* a, const Node* b) { return a->range.from < b->range.from; });
}

// The steps that rest on the project's own argument.
std::vector<const Node*> resting_on_own_argument(const std::vector<const Node*>& steps) {
  std::map<const Node*, bool> rests;
  std::vector<const Node*> pending = steps;
  while (!pending.empty()) {
    const Node* node = pending.back();
    const std::size_t waiting = pending.size();
    for (const Node* used : node->uses) {
      if (!rests.contains(used)) pending.push_back(used);
    }
    if (pending.size() > waiting) continue;
    pending.pop_back();
    rests[node] = find_rule(node->rule)->unrefereed ||
                  std::ranges::any_of(node->uses, [&](const Node* used) { return rests.at(used); });
  }
  std::vector<const Node*> found = steps;
  std::erase_if(found, [&](const Node* step) { return !rests.at(step); });
  return found;
}

// A tier that a proof needs anyway may do without the own argument what an earlier one did with it.
void spare_own_argument(Cover& result, KnownBounds& tier, CoverOptions options, const CoverWith& cover_with) {
  const std::vector<const Node*> own = resting_on_own_argument(result.conclusions);
  options.seek_witness = false;
  options.give_up_early = true;
  std::vector<const Node*> others;
  for (const std::vector<const Node*>& run : runs_of(own)) {
    const Cover again = cover_with(tier, range_of(run), options);
    if (!again.open.empty()) return;
    others.insert(others.end(), again.conclusions.begin(), again.conclusions.end());
  }
  const std::set<const Node*> replaced(own.begin(), own.end());
  std::erase_if(result.conclusions, [&](const Node* step) { return replaced.contains(step); });
  result.conclusions.insert(result.conclusions.end(), others.begin(), others.end());
  put_steps_in_order(result.conclusions);
}

double cost_of(const std::vector<OpenCell>& open, const WalkCost& cost) {
  double total = 0;
  for (const std::span<const OpenCell> run : runs_of(open)) total += cost(range_of(run));
  return total;
}

}  // namespace

Cover cover_by_tiers(KnownBounds& known_bounds, const Range& range, const CoverOptions& options,
                     const CoverWith& cover_with, const WalkCost& cost) {
  const std::vector<KnownBounds*>& tiers = known_bounds.tiers();
  CoverOptions for_tier = options;
  for_tier.is_provisional = tiers.size() > 1;
  Cover result = cover_with(*tiers.front(), range, for_tier);
  KnownBounds* needed = tiers.front();
  for (std::size_t i = 1; i < tiers.size() && result.witness == nullptr; ++i) {
    for_tier.is_provisional = i + 1 < tiers.size();
    const std::vector<OpenCell> open = std::exchange(result.open, {});
    for (const std::span<const OpenCell> run : runs_of(open)) {
      const double before = cost(range_of(run));
      Cover part{{}, {run.begin(), run.end()}};
      if (before > cheap_walk && result.witness == nullptr) {
        Cover stronger = cover_with(*tiers[i], range_of(run), for_tier);
        result.witness = stronger.witness;
        if (std::isinf(before) || cost_of(stronger.open, cost) < before / 2) part = std::move(stronger);
      }
      if (!part.conclusions.empty()) needed = tiers[i];
      result.conclusions.insert(result.conclusions.end(), part.conclusions.begin(), part.conclusions.end());
      result.open.insert(result.open.end(), part.open.begin(), part.open.end());
    }
  }
  put_steps_in_order(result.conclusions);
  const bool may_prove = result.witness == nullptr && !std::isinf(cost_of(result.open, cost));
  if (may_prove && needed != tiers.front() && !needed->has_own_argument())
    spare_own_argument(result, *needed, options, cover_with);
  return result;
}

}  // namespace pntcert
