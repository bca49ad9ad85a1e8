// The sides that a premise gives for a function, as the rules for sums take them. Both refuse a premise that
// lacks one, or does not hold on the range.
#pragma once

#include "certs/rules/rule.hpp"
#include "core/sums/between.hpp"

namespace pntcert {

Expr side_of_premise(StepInput& step, std::size_t i, PrimeFunction f, Side side, const Range& where);
Between sides_of_premise(StepInput& step, std::size_t i, PrimeFunction f, const Range& where);

}  // namespace pntcert
