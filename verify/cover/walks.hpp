// Which walks over the primes the open cells of a claim call for, and how one is made up to an end of the
// claim.
#pragma once

#include <vector>

#include "verify/cover/cover.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {

// In integers sieved, and infinite past the sieve limit.
double walk_cost(const PrimeSieve& primes, const Statement& statement, const Range& range);
// About how far a walk from the start of the range may go within it; 2 if it may not start.
Point walk_reach(const PrimeSieve& primes, const Statement& statement, const Range& range);

// The start of the range, as far as a walk costs at most `most`; nothing if that is one point or none.
std::optional<Range> start_within(const PrimeSieve& primes, const Statement& statement, const Range& range,
                                  double most);

// A walk for each gap, or for several that lie close together. A gap past the limit cannot be closed, so only
// its start is searched for a counterexample.
std::vector<Range> plan_walks(const PrimeSieve& primes, const Statement& statement,
                              const std::vector<OpenCell>& open);

struct Walked {
  std::vector<const Node*> conclusions{};
  const Node* witness = nullptr;
  std::vector<Gap> gaps{};
};

// Decides a part of the claim's range. Throws InputError where the claim is undefined.
Walked walk_claim(NodePool& pool, PrimeSieve& primes, const Claim& claim, const Range& part);

}  // namespace pntcert
