// A short part of a claim's range on which some argument runs past the reach of the primes, as near a pole or
// under a high power.
#pragma once

#include <vector>

#include "certs/rules/rule.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// Steps that show the claim on that part, with elementary bounds for the far terms. Empty if there are none.
std::vector<const Node*> propose_with_far_terms(NodePool& pool, PrimeSieve& primes, const Claim& claim,
                                                const Range& part);

}  // namespace pntcert
