// The walk. It checks a statement at every real x, or every whole n, of a finite range, against the primes
// themselves. It tries a long interval with one comparison, and where that does not settle it, shorter ones,
// down to those on which no term jumps. docs/rules/primes.md gives the procedure.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "core/language/point.hpp"
#include "core/primes/walk_failure.hpp"
#include "core/walk/comparison.hpp"
#include "core/walk/needs.hpp"

namespace pntcert {

// Nothing if the statement is defined and true on the whole range. Otherwise the walk stops at the first
// interval where that is not shown. It starts with require_walkable.
std::optional<WalkFailure> first_walk_failure(PrimeSieve& primes, const Statement& statement,
                                              const Range& range, Horizon horizon = {});
// The same for a search, whose walks share their sums.
std::optional<WalkFailure> first_walk_failure(PrimeValues& values, const Statement& statement,
                                              const Range& range, Horizon horizon = {});

// The first link of the statement that is shown to fail at x, with its two sides.
std::optional<std::pair<std::size_t, Comparison>> failure_at(PrimeValues& values, const Statement& statement,
                                                             const Point& x);

// The failure and its place, in words.
std::string describe(const WalkFailure& failure, const Statement& statement);

}  // namespace pntcert
