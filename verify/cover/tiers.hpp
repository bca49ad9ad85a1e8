// A proof should assume no more than it needs. So a range is covered with the most trusted inputs first, and
// each further tier gets only what is still open and would cost the primes much.
#pragma once

#include <functional>

#include "verify/cover/cover.hpp"

namespace pntcert {

using CoverWith = std::function<Cover(KnownBounds& tier, const Range& range, const CoverOptions& options)>;
// In integers sieved, and infinite for a range that the primes cannot take.
using WalkCost = std::function<double(const Range& range)>;

Cover cover_by_tiers(KnownBounds& known_bounds, const Range& range, const CoverOptions& options,
                     const CoverWith& cover_with, const WalkCost& cost);

}  // namespace pntcert
