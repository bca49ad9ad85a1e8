// What a statement will ask of the sieve. These are forecasts, for limits, costs and plans: no verdict rests
// on them, and whatever is really sieved is checked against the limit again.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"
#include "core/primes/sieve.hpp"
#include "core/walk/whole_parts.hpp"

namespace pntcert {

// The value of f, which is pi, theta or psi, at `first`, and the pieces from there to `last` for one class.
// If the two are equal, that is the value alone.
struct SieveNeed {
  PrimeFunction f;
  std::uint64_t first;
  std::uint64_t last;
  Residue residue{};

  // For any function on the arguments [first, last].
  static SieveNeed of(const PrimeFunction& f, std::uint64_t first, std::uint64_t last);
  bool is_within_limit(const PrimeSieve& primes) const { return primes.within_limit(f, first, last); }
  // Throws LimitError if not.
  void require_within_limit(const PrimeSieve& primes) const { primes.require_within_limit(f, first, last); }
  bool operator==(const SieveNeed& other) const = default;
};

// From this argument on, which is at least ElementaryBounds::start, a term that has such bounds takes them in
// place of the primes. Nothing if all terms ask the primes.
using Horizon = std::optional<std::uint64_t>;

// The integer parts that a term's argument takes at the ends of the range.
WholeParts likely_arguments(const Term& term, const Range& range, Horizon horizon = {});
// For each term. A witness is a range of one point.
std::vector<SieveNeed> sieve_needs(const Statement& statement, const Range& range, Horizon horizon = {});
// PrimeSieve::expect for these.
[[nodiscard]] std::shared_ptr<const void> expect_needs(PrimeSieve& primes,
                                                       const std::vector<SieveNeed>& needs);

// Whether the range is bounded, and all needs are within the sieve limit.
bool can_walk(const PrimeSieve& primes, const Statement& statement, const Range& range, Horizon horizon = {});
// Refuses an unbounded range, and else throws LimitError if not.
void require_walkable(const PrimeSieve& primes, const Statement& statement, const Range& range,
                      Horizon horizon = {});

}  // namespace pntcert
