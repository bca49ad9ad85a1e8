// The search for the rule `density-cell`: its height, its delta, its grids, and the few regions and estimates
// that matter on the cell.
#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "core/base/errors.hpp"
#include "core/zeros/density_cell.hpp"
#include "verify/zeros/landscape.hpp"
#include "verify/zeros/steps.hpp"

namespace pntcert {
namespace {

// The share of the bound that a grid may lose.
constexpr double loss_at_point = 0.006, least_loss = 0.003, most_loss = 0.05;
// Zeros whose weight is this much above the least hardly count.
constexpr double negligible_excess = 14;

struct CellPlan {
  double log_T, delta;
  std::string left, right;
  std::vector<const RegionModel*> regions{};
  std::vector<const Assumption*> estimates{};
};

// The density estimates of an input set, to be compared at single points.
class EstimateChoice {
 public:
  explicit EstimateChoice(const InputSet& inputs) : assumptions_(estimates_among(all_of(inputs))) {
    for (const Assumption* assumption : assumptions_) rows_.push_back({estimates_of(*assumption)});
  }

  // The largest 1 - sigma at which one applies.
  double depth() const {
    double most = 0;
    for (const std::vector<EstimateRows>& one : rows_) most = std::max(most, 1 - one[0][0].low.approximate());
    return most;
  }

  // The logarithm of the least count. Adds its estimate to `needed`, unless one that is there is within a
  // factor exp(spare) of it.
  double choose(double s, double tau, double spare, std::vector<const Assumption*>& needed) const {
    const Assumption* best = nullptr;
    double least = std::numeric_limits<double>::infinity(), known = least;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Ball count = LeastCount(rows_[i])(1 - Ball::from_double(s), Ball::from_double(tau));
      if (!count.is_finite()) continue;
      const double size = log(max(1, count)).approximate();
      if (std::ranges::count(needed, assumptions_[i]) != 0) known = std::min(known, size);
      if (size >= least) continue;
      best = assumptions_[i];
      least = size;
    }
    if (known > least + spare) needed.push_back(best);
    return least;
  }

 private:
  std::vector<const Assumption*> assumptions_;
  std::vector<std::vector<EstimateRows>> rows_;
};

class CellSearch {
 public:
  CellSearch(const InputSet& inputs, const ZeroFacts& facts, const Range& cell)
      : estimates_(inputs),
        L0_(cell.from.approximate_log()),
        L1_(cell.to.approximate_log()),
        start_(grid_floor(log_of(facts.H) * (1 - 1e-12))),
        log_error_(log_of(facts.M) + std::log(L1_)),
        rival_(log_of_rival(inputs, L0_)) {}

  // Nothing if the bound would be of no use.
  std::optional<CellPlan> plan(const std::vector<RegionModel>& regions) const {
    if (!(start_ > 0) || log_error_ - height(L0_) > rival_) return std::nullopt;
    const Landscape last(regions, start_, L1_);
    const double reach = std::min(0.5, estimates_.depth() * (1 - 1e-6));
    std::optional<CellPlan> clear = without_near_zeros(regions, last.weight());
    if (clear && clear->delta >= std::min(reach, last.weight() / L1_)) {
      return -clear->delta * L1_ > rival_ ? std::nullopt : clear;
    }
    CellPlan plan{height(std::min(last.weight(), reach * L1_) + 3), 0, "", ""};
    const double depth = std::min(reach, (last.weight() - last.place()) / L1_);
    const double log_bound = estimates_.choose(depth, last.place(), 0, plan.estimates) - last.weight();
    if (std::max(log_bound, -reach * L1_) > rival_) return std::nullopt;

    const Landscape first = L0_ == L1_ ? last : Landscape(regions, start_, L0_);
    plan.delta = std::min(reach, std::max((first.weight() + negligible_excess) / L0_,
                                          (last.weight() + negligible_excess) / L1_));
    const double top = top_of(plan.log_T);
    for (const auto& [end, L] : {std::pair(&first, L0_), std::pair(&last, L1_)}) {
      const double s = (end->weight() - end->place()) / L;
      estimates_.choose(std::min(plan.delta, s), end->place(), 0.002, plan.estimates);
      estimates_.choose(std::min(plan.delta, s + 3 / L), end->place(), 0.05, plan.estimates);
    }
    estimates_.choose(plan.delta, top, negligible_excess, plan.estimates);
    // The segment stands about `sag` above the bound in the middle of the cell, so the right grid may lose as
    // much. The left one is always fine, as a bound for all x from a point on is the value there. A cell is
    // cut short only where a claim is tight, and then both are finer still.
    const double sag = (last.weight() - first.weight()) * (L1_ - L0_) / L1_ / 16;
    const double loss = L0_ == L1_ ? loss_at_point : std::clamp(sag, least_loss, most_loss);
    plan.left = first.grid(top, plan.delta, std::min(loss, loss_at_point), plan.regions);
    plan.right = L0_ == L1_ ? plan.left : last.grid(top, plan.delta, loss, plan.regions);
    return plan;
  }

 private:
  // A log T with which the explicit formula's own error is exp(-weight), as far as its range allows.
  double height(double weight) const {
    return std::floor(10 * std::min(weight + log_error_, L0_ / 2 - 1.01)) / 10;
  }
  double top_of(double log_T) const { return std::floor(std::max(log_T, start_)) + 1; }

  // The plan in which one region keeps all zeros from being near, as a half-plane does.
  std::optional<CellPlan> without_near_zeros(const std::vector<RegionModel>& regions, double weight) const {
    std::optional<CellPlan> best;
    const double highest = top_of(height(weight));
    for (const RegionModel& region : regions) {
      if (!region.serves(start_, highest)) continue;
      const double delta = std::min(0.5, region.width(highest) * (1 - 1e-13));
      const bool falls = region.width(1.001 * highest) <= region.width(highest);
      if (!falls || delta <= (best ? best->delta : 0)) continue;
      const double log_T = height(std::min(weight, delta * L1_));
      const std::string grid = grid_text(start_) + " 1 " + grid_text(top_of(log_T));
      best = {log_T, delta, grid, grid, {&region}};
    }
    return best;
  }

  EstimateChoice estimates_;
  double L0_, L1_;
  double start_;      // of the grids
  double log_error_;  // of the explicit formula, at T = 1
  double rival_;
};

const Node* step_of(NodePool& pool, const CellPlan& plan, ZeroFacts facts,
                    std::vector<const Assumption*> used, const Range& cell) {
  for (const RegionModel* region : plan.regions)
    facts.regions.push_back(region_of(*used.emplace_back(region->assumption)));
  for (const Assumption* estimate : plan.estimates)
    facts.estimates.push_back(estimates_of(*used.emplace_back(estimate)));
  const Decimal log_T = Decimal::near(plan.log_T, 15);
  // Without near zeros the bound is x^(-delta), and every digit counts.
  const Decimal delta = Decimal::round_down(Ball::from_double(plan.delta), plan.estimates.empty() ? 13 : 6);
  const EndValues ends = density_cell_bound(
      facts, {log_T.rational(), delta.rational(), grid_points(plan.left), grid_points(plan.right)}, cell);
  Params params{{"log_T", log_T.text()}, {"delta", delta.text()}, {"left", plan.left}};
  if (plan.right != plan.left) params["right"] = plan.right;
  // The slack lets the other checkers, Coq among them, agree.
  const Ball slack = 1 + pow(Ball(10), -6);
  return add_segment(pool, "density-cell", cell, {slack * ends.left, slack * ends.right}, params, used);
}

// Drops the regions of the plan that the rule does not take on its grids. False if there is none.
bool drop_unfit(std::vector<RegionModel>& regions, const CellPlan& plan, ZeroFacts facts) {
  std::vector<const Assumption*> unfit;
  for (const RegionModel* region : plan.regions) {
    facts.regions = {region_of(*region->assumption)};
    try {
      for (const std::string& grid : {plan.left, plan.right}) panels_of(facts, grid_points(grid));
    } catch (const Refusal&) {
      unfit.push_back(region->assumption);
    }
  }
  return std::erase_if(regions, [&](const RegionModel& one) {
           return std::ranges::count(unfit, one.assumption) != 0;
         }) != 0;
}

}  // namespace

const Node* propose_general_cell(NodePool& pool, const InputSet& inputs, const Range& cell) try {
  std::vector<const Assumption*> used;
  const ZeroFacts facts = bare_facts(inputs, used);
  const CellSearch search(inputs, facts, cell);
  std::vector<RegionModel> regions;
  for (const Assumption* region : regions_among(all_of(inputs))) regions.emplace_back(*region);
  while (const std::optional<CellPlan> plan = search.plan(regions)) {
    try {
      return step_of(pool, *plan, facts, used, cell);
    } catch (const Refusal&) {
      if (!drop_unfit(regions, *plan, facts)) break;
    }
  }
  return nullptr;
} catch (const Refusal&) {
  return nullptr;
} catch (const LimitError&) {
  return nullptr;
}

}  // namespace pntcert
