// Checks a statement at every real x of a finite range, against the primes themselves. It tries many pieces
// of the sieve with one comparison, and where that does not settle them, fewer and finer ones, down to the
// gap between two jumps. docs/rules/primes.md gives the procedure.
#pragma once

#include <optional>
#include <string>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"
#include "core/primes/sieve.hpp"
#include "core/primes/walk_failure.hpp"

namespace pntcert {

// Nothing if the statement is defined and true on the whole range. Otherwise the walk stops at the first gap
// between jumps where that is not shown. Throws LimitError at once if the range ends past the sieve limit.
std::optional<WalkFailure> first_walk_failure(PrimeSieve& primes, const Statement& statement,
                                              const Range& range);

// The failure and its place, in words.
std::string describe(const WalkFailure& failure);

}  // namespace pntcert
