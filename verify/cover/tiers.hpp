// A proof should assume no more than it needs, and be no harder to check. So a range is covered with the most
// trusted inputs and the simpler route first, and a later tier serves only if it spares the primes much.
#pragma once

#include <functional>
#include <vector>

#include "verify/cover/cover.hpp"

namespace pntcert {

struct Tier {
  KnownBounds* bounds;
  Route route;
};

// In the order in which to try them: by standing, then by route, then without and with the own argument.
std::vector<Tier> tiers_of(KnownBounds& known_bounds, const std::vector<Route>& routes);

using CoverWith = std::function<Cover(const Tier& tier, const Range& range, const CoverOptions& options)>;
// In integers sieved, and infinite for a range that the primes cannot take.
using WalkCost = std::function<double(const Range& range)>;

// What the cover leaves to the primes; infinite if it has given up.
double cost_left(const Cover& found, const WalkCost& cost);

// The cover of the first tier that leaves the primes little, or else no more than twice what a later one
// does. If none leaves them a range that they can take, it is the last one's.
Cover cover_by_tiers(const std::vector<Tier>& tiers, const Range& range, const CoverOptions& options,
                     const CoverWith& cover_with, const WalkCost& cost);

}  // namespace pntcert
