// Decides a claim that holds no function of the primes. It cuts the range until the rule `calculus` takes
// each part, at a point where the sides touch if it sees one, and looks for a witness at each cut.
#pragma once

#include <optional>

#include "verify/proof/proof.hpp"

namespace pntcert {

// Nothing if the claim holds a function of the primes, or if it stays undecided and a walk could still try
// it.
std::optional<Certificate> decide_by_calculus(PrimeSieve& primes, const Claim& claim, const ClaimText& text);

}  // namespace pntcert
