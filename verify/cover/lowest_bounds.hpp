// The lowest step bounds that the inputs give, with no claim to aim at. Cells are split until none rises
// above the values that the bounds take at single points.
#pragma once

#include <optional>
#include <vector>

#include "verify/bounds/known_bounds.hpp"

namespace pntcert {

struct LowestBounds {
  // In order. From the first point that has a bound on, they cover the range.
  std::vector<const Node*> segments;
  // For each point, the least eps in `digits` digits that the segments give from there to the end.
  std::vector<std::optional<Decimal>> bounds;
};

// The points increase, and none is beyond `to`.
LowestBounds lowest_bounds(KnownBounds& known_bounds, NodePool& pool, PrimeFunction f,
                           const std::vector<Point>& points, const Point& to, int digits);

}  // namespace pntcert
