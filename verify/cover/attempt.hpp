// One claim from end to end: bounds cover what the inputs can, the primes take what is left within
// their reach, and the result is a certificate for the auditor to judge. docs/search.md describes it.
#pragma once

#include "verify/bounds/known_bounds.hpp"

namespace pntcert {

// Throws InputError if the claim is undefined somewhere in its range.
// A walk that ends above the sieve limit may cost only `share` of it.
Certificate attempt(KnownBounds& known_bounds, PrimeSieve& primes, const ClaimText& claim, double share = 1);
// The ranges that an attempt would walk, in order, found without sieving. The claim has a statement.
std::vector<Range> ranges_left_to_primes(KnownBounds& known_bounds, PrimeSieve& primes, const Claim& claim);

// Whether `attempt` would find a proof. It stops as soon as it cannot, and seeks no reason.
bool can_prove(KnownBounds& known_bounds, PrimeSieve& primes, const ClaimText& claim);

ClaimText claim_text(const Statement& statement, const Range& range);
// E_f(x) <= eps.
Statement step_bound(PrimeFunction f, const Expr& eps);

}  // namespace pntcert
