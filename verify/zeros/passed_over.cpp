#include "verify/zeros/passed_over.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/base/errors.hpp"
#include "core/zeros/density_cell.hpp"
#include "core/zeros/density_curve.hpp"
#include "verify/zeros/landscape.hpp"
#include "verify/zeros/shared/steps.hpp"
#include "verify/zeros/sources.hpp"

namespace pntcert {
namespace {

using Assumptions = std::vector<const Assumption*>;
using Reason = std::optional<std::string>;

// No cell reaches past this log x, and so no grid past this u.
constexpr double highest_u = 1e15;
// Two assumptions are compared at so many places in each variable, evenly in its logarithm if it is a height.
constexpr int heights_compared = 100, sigmas_compared = 4;
// A tail takes its estimate only near sigma = 1 and high up, so its form is tried there.
constexpr double tail_depth = 1e-6, tail_height = 1e6;

template <class Test>
bool at_some_height(double low, double high, const Test& test) {
  for (int i = 0; i <= heights_compared; ++i) {
    if (test(std::min(high, low * std::pow(high / low, static_cast<double>(i) / heights_compared))))
      return true;
  }
  return false;
}

Reason fault_of_region(const Assumption& own, const Assumptions& regions, const DensityStep& step) {
  const Rational& H = step.facts().H;
  const RegionModel model(own, H);
  const double low = std::max({model.low, step.grid_start(), 1.0}), high = std::min(model.high, highest_u);
  if (!(low < high) || model.high < log_of(H))
    return "is not used: its range adds nothing above the verified height";
  if (!FormulaJets(region_of(own).width).is_convex(Ball::from_double(low), Ball::from_double(high))) {
    return "is left out wherever a proof needs it on a stretch where its width is not shown to be defined "
           "and "
           "convex in u; give it a range on which it is";
  }
  std::vector<RegionModel> others;
  for (const Assumption* region : regions) {
    if (region != &own) others.emplace_back(*region, H);
  }
  const auto is_widest = [&](double u) {
    return model.width(u) > 0 && std::ranges::none_of(others, [&](const RegionModel& other) {
             return other.serves(u, u) && other.width(u) > model.width(u);
           });
  };
  if (!at_some_height(low, high, is_widest))
    return "adds nothing at the heights that were tried: it is never the widest region";
  if (!region_of(own).heights.to.is_infinite()) return std::nullopt;
  const Outcome shaped = outcome_of([&] { DensityCurve{region_of(own), {}, 0, 0, 0, 0}.shape(); });
  return shaped ? Reason() : "serves only on bounded ranges: up to infinity, " + shaped.reason();
}

Reason fault_of_estimate(const Assumption& own, const Assumptions& estimates, const DensityStep& step) {
  const std::vector<EstimateRows> rows{estimates_of(own)};
  std::vector<EstimateRows> other_rows;
  for (const Assumption* estimate : estimates) {
    if (estimate != &own) other_rows.push_back(estimates_of(*estimate));
  }
  LeastCount count(rows), others(other_rows);
  const DensityEstimate& last = rows[0].back();
  if (last.high <= Rational(1, 2)) return "is not used: the rules count no zeros with beta <= 1/2";
  bool is_defined = false;
  const auto is_least = [&](double tau) {
    return std::ranges::any_of(rows[0], [&](const DensityEstimate& row) {
      for (int i = 0; i < sigmas_compared; ++i) {
        const Ball sigma(row.low + (row.high - row.low) * Rational(2 * i + 1, 2L * sigmas_compared));
        const Ball mine = count(sigma.upper(), Ball::from_double(tau));
        is_defined = is_defined || mine.is_finite();
        if (mine.is_finite() && !certainly_lt(others(sigma.upper(), Ball::from_double(tau)), mine))
          return true;
      }
      return false;
    });
  };
  if (!at_some_height(std::max(step.grid_start(), 1.0), highest_u, is_least)) {
    return is_defined ? "adds nothing at the places that were tried: it is never the least estimate"
                      : "is not used: its count is undefined at every place that was tried";
  }
  if (last.high != 1) return std::nullopt;
  const Outcome grows = outcome_of(
      [&] { growth_of(last.count, Ball::from_double(tail_depth), Ball::from_double(tail_height)); });
  return grows ? Reason() : "serves only on bounded ranges: up to infinity, " + grows.reason();
}

}  // namespace

std::vector<std::string> passed_over(const InputSet& inputs) {
  std::vector<std::string> notes;
  const Assumptions regions = regions_among(all_of(inputs)), estimates = estimates_among(all_of(inputs));
  // The sets of release 1.0 take their one region and table by other rules.
  if (inputs.find("explicit-formula-chj") == nullptr && inputs.find("explicit-formula") != nullptr)
    return notes;
  for (const Assumption& own : inputs.assumptions) {
    const bool is_region = std::ranges::count(regions, &own) != 0;
    if (!own.provenance().is_own || (!is_region && std::ranges::count(estimates, &own) == 0)) continue;
    Reason reason;
    const Outcome examined = outcome_of([&] {
      const DensityStep step(inputs);
      reason = is_region ? fault_of_region(own, regions, step) : fault_of_estimate(own, estimates, step);
    });
    if (!examined) reason = "is not used: " + examined.reason();
    if (reason) notes.push_back("the assumption " + quoted_text(own.id()) + " " + *reason);
  }
  return notes;
}

}  // namespace pntcert
