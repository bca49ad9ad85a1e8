#include "verify/zeros/sources.hpp"

#include <algorithm>
#include <string_view>

#include "verify/zeros/landscape.hpp"
#include "verify/zeros/shared/steps.hpp"

namespace pntcert {

std::vector<DensitySources> growing_sources(const InputSet& inputs) {
  std::vector<DensitySources> all{{.inputs = &inputs}};
  const std::vector<const Assumption*> regions = regions_among(all_of(inputs)),
                                       estimates = estimates_among(all_of(inputs));
  for (const Assumption* region : regions) {
    if (!region->provenance().is_own) all[0].regions.push_back(region);
  }
  for (const Assumption* estimate : estimates) {
    if (!estimate->provenance().is_own) all[0].estimates.push_back(estimate);
  }
  for (const Assumption& own : inputs.assumptions) {
    const bool is_region = std::ranges::count(regions, &own) != 0;
    if (!own.provenance().is_own || (!is_region && std::ranges::count(estimates, &own) == 0)) continue;
    all.push_back(all.back());
    (is_region ? all.back().regions : all.back().estimates).push_back(&own);
  }
  return all;
}

DensityStep::DensityStep(const InputSet& inputs)
    : facts_(zero_facts(noting(inputs, used_),
                        [](std::string_view) { return std::vector<const Assumption*>(); })) {}

void DensityStep::assume_region(const Assumption& region) {
  facts_.regions.push_back(region_of(*used_.emplace_back(&region)));
  starts_at_height_ = starts_at_height_ || RegionModel(region, facts_.H).needs_start;
  if (!starts_at_height_) return;
  for (Region& each : facts_.regions) each = above_verified_height(each, facts_.H);
}

void DensityStep::assume_estimate(const Assumption& estimate) {
  facts_.estimates.push_back(estimates_of(*used_.emplace_back(&estimate)));
}

double DensityStep::grid_start() const { return grid_below(log_of(facts_.H)); }

Params DensityStep::with_start(Params params) const {
  if (starts_at_height_) params["start"] = "H";
  return params;
}

}  // namespace pntcert
