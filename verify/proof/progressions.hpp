// The steps for a function in a residue class that need no search. They throw Refusal where their rule would.
#pragma once

#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

// One step for each assumption on many classes that speaks of f.
std::vector<const Node*> propose_progression_bounds(NodePool& pool, const InputSet& inputs,
                                                    const PrimeFunction& f);
// From a bound on the sum over all classes.
const Node* propose_part_of_sum(NodePool& pool, const PrimeFunction& f, const Node* whole);
const Node* propose_psi_in_class(NodePool& pool, const PrimeFunction& f, const Node* theta,
                                 const Node* powers, const Range& range);

}  // namespace pntcert
