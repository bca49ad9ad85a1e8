// A table of claims "E_f(x) <= eps from here on" is one falling step function, so one walk proves all its
// rows, in time that grows with their number and not with its square.
#pragma once

#include <optional>
#include <vector>

#include "verify/bounds/known_bounds.hpp"

namespace pntcert {

// Threads share a table in batches, each of which pays for a start of its own.
constexpr std::size_t rows_per_batch = 400;

// A range on which the table could not be proved, with the eps that a row must exceed to stand a chance
// there; nothing if none does.
struct Shortfall {
  Range range;
  std::optional<Decimal> needed;
  // What the best of the bounds gives at its start, if the primes cannot reach that.
  std::optional<Decimal> at_start{};
};

struct TableCover {
  std::vector<const Node*> conclusions;
  std::vector<Shortfall> shortfalls;  // in order
};

// `range` runs from a row to a later row or to infinity.
TableCover cover_table(KnownBounds& known_bounds, NodePool& pool, PrimeSieve& primes, const Claim& claim,
                       const Range& range);

ClaimText table_text(PrimeFunction f, std::vector<std::vector<std::string>> rows);

}  // namespace pntcert
