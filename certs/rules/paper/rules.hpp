// The rules that convert bounds from psi to theta to pi. docs/rules/paper.md specifies each. The formulas and
// their hypotheses are in core/paper; a rule matches the premises and checks what the step states.
#pragma once

#include "certs/rules/rule.hpp"
#include "core/paper/asymptotic.hpp"
#include "core/paper/numerical.hpp"

namespace pntcert::paper {

Fact crude_anchor(StepInput& step);
Fact anchor(StepInput& step);
Fact carry_anchor(StepInput& step);
Fact lemma_19(StepInput& step);

Fact theta_segment(StepInput& step);
Fact theta_to_pi(StepInput& step);
Fact theorem_6(StepInput& step);

Fact proposition_13_chebyshev(StepInput& step);
Fact theorem_3(StepInput& step);
Fact remark_16(StepInput& step);
Fact lemma_10(StepInput& step);

std::vector<SieveNeed> needs_of_anchor(const Step& step, const Claim& claim);

// The ceiling that the premises after the first give, and Proposition 17 with a ceiling.
PsiCeiling stated_ceiling(StepInput& step);
Fact theta_under(StepInput& step, const PsiCeiling& ceiling);
// Proposition 13, with this bound on psi - theta.
Fact theta_curve(StepInput& step, const PrimePowerBound& powers);

// The discrepancy of the first premise, which must be an Anchor at the left end of the step's range.
Ball starting_discrepancy(StepInput& step);

// The discrepancy at x, from at most one fact each about pi and theta. Each must hold at x. A function that
// has none is computed from the primes.
Ball discrepancy_from(const std::vector<const Fact*>& facts, const Point& x, PrimeSieve& primes);

}  // namespace pntcert::paper
