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
#include "verify/zeros/shared/steps.hpp"
#include "verify/zeros/sources.hpp"

namespace pntcert {
namespace {

// The share of the bound that a grid may lose.
constexpr double loss_at_point = 0.006, least_loss = 0.003, most_loss = 0.05;
// Zeros whose weight is this much above the least hardly count.
constexpr double negligible_excess = 14;
// Zeros whose weight is this much above the least add about 5% of the sum. The explicit formula's own error
// is made as small as one of them, and an estimate is added for them only if it gains as much.
constexpr double minor_excess = 3, minor_gain = 0.05;
// For the lightest zeros an estimate is added if it gains this share.
constexpr double major_gain = 0.002;
// delta stays this share inside the range of the estimates, which is its last digit.
constexpr double delta_margin = 1e-6;
constexpr int delta_digits = 6;
// Without near zeros the bound is x^(-delta), and every digit that a double has counts.
constexpr double clear_delta_margin = 1e-13;
constexpr int clear_delta_digits = 13, double_digits = 15;
// The rule needs log T <= log(x)/2 - 1, and log T has one decimal place.
constexpr double below_root = 1.01, height_ticks = 10;
// A width is taken to fall if it is no larger at this multiple of u.
constexpr double a_little_higher = 1.001;

struct CellPlan {
  double log_T, delta;
  std::string left, right;
  std::vector<const RegionModel*> regions{};
  std::vector<const Assumption*> estimates{};
};

// The density estimates of an input set, to be compared at single points.
class EstimateChoice {
 public:
  explicit EstimateChoice(std::vector<const Assumption*> estimates) : assumptions_(std::move(estimates)) {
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
  CellSearch(const DensitySources& sources, const DensityStep& bare, const Range& cell)
      : estimates_(sources.estimates),
        L0_(cell.from.approximate_log()),
        L1_(cell.to.approximate_log()),
        start_(bare.grid_start()),
        log_error_(log_of(bare.facts().M) + std::log(L1_)),
        rival_(log_of_rival(*sources.inputs, L0_)) {}

  // Nothing if the bound would be of no use.
  std::optional<CellPlan> plan(const std::vector<RegionModel>& regions) const {
    if (!(start_ > 0) || log_error_ - height(L0_) > rival_) return std::nullopt;
    const Landscape last(regions, start_, L1_);
    const double reach = std::min(0.5, estimates_.depth() * (1 - delta_margin));
    std::optional<CellPlan> clear = without_near_zeros(regions, last.weight());
    if (clear && clear->delta >= std::min(reach, last.weight() / L1_)) {
      return -clear->delta * L1_ > rival_ ? std::nullopt : clear;
    }
    CellPlan plan{.log_T = height(std::min(last.weight(), reach * L1_) + minor_excess),
                  .delta = 0,
                  .left = "",
                  .right = ""};
    const double depth = std::min(reach, (last.weight() - last.place()) / L1_);
    const double log_bound = estimates_.choose(depth, last.place(), 0, plan.estimates) - last.weight();
    if (std::max(log_bound, -reach * L1_) > rival_) return std::nullopt;

    const Landscape first = L0_ == L1_ ? last : Landscape(regions, start_, L0_);
    plan.delta = std::min(reach, std::max((first.weight() + negligible_excess) / L0_,
                                          (last.weight() + negligible_excess) / L1_));
    const double top = top_of(plan.log_T);
    for (const auto& [end, L] : {std::pair(&first, L0_), std::pair(&last, L1_)}) {
      const double s = (end->weight() - end->place()) / L;
      estimates_.choose(std::min(plan.delta, s), end->place(), major_gain, plan.estimates);
      estimates_.choose(std::min(plan.delta, s + minor_excess / L), end->place(), minor_gain, plan.estimates);
    }
    estimates_.choose(plan.delta, top, negligible_excess, plan.estimates);
    // The segment stands about `sag` above the bound in the middle of the cell, so the right grid may lose as
    // much. The left one is always fine, as a bound for all x from a point on is the value there. A cell is
    // cut short only where a claim is tight, and then both are finer still.
    // A weight that grows as sqrt(L) is a sixteenth of this product above its chord.
    const double sag = (last.weight() - first.weight()) * (L1_ - L0_) / L1_ / 16;
    const double loss = L0_ == L1_ ? loss_at_point : std::clamp(sag, least_loss, most_loss);
    plan.left = first.grid(top, plan.delta, std::min(loss, loss_at_point), plan.regions);
    plan.right = L0_ == L1_ ? plan.left : last.grid(top, plan.delta, loss, plan.regions);
    return plan;
  }

 private:
  // A log T with which the explicit formula's own error is exp(-weight), as far as its range allows.
  double height(double weight) const {
    return std::floor(height_ticks * std::min(weight + log_error_, L0_ / 2 - below_root)) / height_ticks;
  }
  double top_of(double log_T) const { return std::floor(std::max(log_T, start_)) + 1; }

  // The plan in which one region keeps all zeros from being near, as a half-plane does.
  std::optional<CellPlan> without_near_zeros(const std::vector<RegionModel>& regions, double weight) const {
    std::optional<CellPlan> best;
    const double highest = top_of(height(weight));
    for (const RegionModel& region : regions) {
      if (!region.serves(start_, highest)) continue;
      const double delta = std::min(0.5, region.width(highest) * (1 - clear_delta_margin));
      const bool falls = region.width(a_little_higher * highest) <= region.width(highest);
      if (!falls || delta <= (best ? best->delta : 0)) continue;
      const double log_T = height(std::min(weight, delta * L1_));
      const std::string grid = grid_text(start_) + " 1 " + grid_text(top_of(log_T));
      best = {.log_T = log_T, .delta = delta, .left = grid, .right = grid, .regions = {&region}};
    }
    return best;
  }

  EstimateChoice estimates_;
  double L0_, L1_;
  double start_;      // of the grids
  double log_error_;  // of the explicit formula, at T = 1
  double rival_;
};

const Node* step_of(NodePool& pool, const CellPlan& plan, DensityStep step, const Range& cell) {
  for (const RegionModel* region : plan.regions) step.assume_region(*region->assumption);
  for (const Assumption* estimate : plan.estimates) step.assume_estimate(*estimate);
  const Decimal log_T = Decimal::near(plan.log_T, double_digits);
  const Decimal delta = Decimal::round_down(Ball::from_double(plan.delta),
                                            plan.estimates.empty() ? clear_delta_digits : delta_digits);
  const EndValues ends = density_cell_bound(
      step.facts(), {log_T.rational(), delta.rational(), grid_points(plan.left), grid_points(plan.right)},
      cell);
  Params params{{"log_T", log_T.text()}, {"delta", delta.text()}, {"left", plan.left}};
  if (plan.right != plan.left) params["right"] = plan.right;
  return add_segment(pool, "density-cell", cell,
                     {with_slack(ends.left, density_slack), with_slack(ends.right, density_slack)},
                     step.with_start(params), step.used());
}

// Drops the regions of the plan that the rule does not take on its grids. False if there is none.
bool drop_unfit(std::vector<RegionModel>& regions, const CellPlan& plan, const DensityStep& bare) {
  std::vector<const Assumption*> unfit;
  for (const RegionModel* region : plan.regions) {
    DensityStep alone = bare;
    alone.assume_region(*region->assumption);
    const Outcome fits = outcome_of([&] {
      for (const std::string& grid : {plan.left, plan.right}) panels_of(alone.facts(), grid_points(grid));
    });
    if (!fits) unfit.push_back(region->assumption);
  }
  return std::erase_if(regions, [&](const RegionModel& one) {
           return std::ranges::count(unfit, one.assumption) != 0;
         }) != 0;
}

}  // namespace

const Node* propose_general_cell(NodePool& pool, const DensitySources& sources, const Range& cell) {
  const DensityStep bare(*sources.inputs);
  const CellSearch search(sources, bare, cell);
  std::vector<RegionModel> regions;
  for (const Assumption* region : sources.regions) regions.emplace_back(*region, bare.facts().H);
  while (const std::optional<CellPlan> plan = search.plan(regions)) {
    if (const Node* step = if_possible([&] { return step_of(pool, *plan, bare, cell); })) return step;
    if (!drop_unfit(regions, *plan, bare)) break;
  }
  return nullptr;
}

}  // namespace pntcert
