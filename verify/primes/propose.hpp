// Deciding a statement from the primes themselves.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/walk/needs.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

struct PrimeOutcome {
  enum class Kind { holds, fails, undefined, unknown };
  Kind kind = Kind::unknown;
  // If it holds: a step for the whole range. If it fails: a step with a Counterexample.
  const Node* node = nullptr;
  // Otherwise: a short range around the failure, and what the failure is.
  std::optional<Range> where{};
  std::string reason{};
};

// PrimeSieve::expect for the residue classes of a job's claims, so that one sieve serves them all.
[[nodiscard]] std::shared_ptr<const void> expect_classes(PrimeSieve& primes,
                                                         const std::vector<ClaimText>& claims);

// In integers sieved, with the values at the start. A range of one point gives the cost of a witness.
double likely_walk_work(const Statement& statement, const Range& range);

// Throws LimitError unless `can_walk`. The walk stops at the first failure. A step for a
// statement other than the certificate's claim needs `is_claim` false.
PrimeOutcome decide_by_primes(NodePool& pool, PrimeSieve& primes, const Statement& statement,
                              const Range& range, bool is_claim = true);

// A step that refutes the claim's statement at x, or null.
const Node* propose_witness(NodePool& pool, PrimeSieve& primes, const Statement& statement, const Point& x);

// A step on [x, x] whose statement is lo <= f(x) <= hi, or null past the sieve limit.
const Node* propose_value(NodePool& pool, PrimeSieve& primes, PrimeFunction f, const Point& x);

// The least integer N >= range.from such that the statement is shown to hold on [N, range.to]; nothing if
// there is none. An undefined point counts as a failure.
std::optional<Point> least_start_by_primes(PrimeSieve& primes, const Statement& statement,
                                           const Range& range);

// In round figures and a unit that suits it.
std::string duration_text(double seconds);
// About how long a walk over the primes up to x takes on the threads in use, such as "40 minutes". It
// comes from a fixed rate, so that it is the same on every run.
std::string likely_walk_time(double x);

}  // namespace pntcert
