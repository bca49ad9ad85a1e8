// The rules that convert bounds from psi to theta to pi. docs/rules/paper.md specifies each. The formulas and
// their hypotheses are in core/paper; a rule matches the premises and checks what the step states.
#pragma once

#include "certs/rules/rule.hpp"

namespace pntcert::paper {

Fact crude_anchor(StepInput& step);
Fact anchor(StepInput& step);
Fact carry_anchor(StepInput& step);
Fact lemma_19(StepInput& step);

Fact theta_segment(StepInput& step);
Fact proposition_17(StepInput& step);
Fact theta_below_psi(StepInput& step);
Fact theta_to_pi(StepInput& step);
Fact theorem_6(StepInput& step);

Fact proposition_13(StepInput& step);
Fact theorem_3(StepInput& step);
Fact remark_16(StepInput& step);

// The discrepancy of the first premise, which must be an Anchor at the left end of the step's range.
Ball starting_discrepancy(StepInput& step);

// The discrepancy at x, from at most one fact each about pi and theta. Each must hold at x. A function that
// has none is computed from the primes.
Ball discrepancy_from(const std::vector<const Fact*>& facts, const Point& x, PrimeSieve& primes);

}  // namespace pntcert::paper
