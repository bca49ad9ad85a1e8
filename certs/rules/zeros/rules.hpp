// What the rules on zeros read out of their assumptions, and the statements that they conclude. The proposers
// share these, so that a step assumes just what its rule asks for.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "certs/rules/rule.hpp"
#include "core/zeros/regions.hpp"
#include "core/zeros/smoothing.hpp"

namespace pntcert {

// The assumption of a kind. It refuses if there is none.
using Assume = std::function<const Assumption&(std::string_view kind)>;
// All the assumptions of a kind.
using AssumeAll = std::function<std::vector<const Assumption*>(std::string_view kind)>;

Assume assumptions_of(StepInput& step);
// The segment that the step states, which must dominate these values.
Segment psi_segment_above(StepInput& step, const EndValues& ends);

ZeroCount zero_count(const Assume& assume);
SmoothingInputs smoothing_inputs(const Assume& assume);
SmoothedPsi smoothed_psi(StepInput& step);

// The assumptions that are regions, and those that are density estimates, in the order of ZeroFacts.
std::vector<const Assumption*> regions_among(const AssumeAll& all);
std::vector<const Assumption*> estimates_among(const AssumeAll& all);
Region region_of(const Assumption& assumption);
EstimateRows estimates_of(const Assumption& assumption);
ZeroFacts zero_facts(const Assume& assume, const AssumeAll& all);
ZeroFacts zero_facts(StepInput& step);
// The one that the parameter `region` names.
Region main_region(StepInput& step);

namespace rules {
Fact density_power(StepInput& step);
Fact density_interval(StepInput& step);
Fact density_interval_tail(StepInput& step);
}  // namespace rules

// |sum of Lambda(n)/n over n <= x - log x + Euler's constant| <= flat + falling/sqrt(x) on the range.
Inequality lambda_sum_bound(const Decimal& flat, const Decimal& falling, const Range& range);

}  // namespace pntcert
