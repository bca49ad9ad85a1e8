// Covers a range with the cheapest bounds that imply the goal: an assumed bound, then a
// step bound on a cell that it splits as needed, then a curve to infinity. It leaves the primes to its
// caller, as the cells that remain open.
#pragma once

#include <optional>
#include <vector>

#include "verify/bounds/known_bounds.hpp"
#include "verify/cover/goal.hpp"

namespace pntcert {

// Below this the primes cost less than any step bound.
Point end_of_small_range();

struct OpenCell {
  Range range;
  std::vector<const Node*> tried;  // the bounds that hold there
  // Whether the bounds are too weak at a point of it. If not, they could not be compared with the goal.
  bool too_weak = false;
};

struct Cover {
  std::vector<const Node*> conclusions;
  std::vector<OpenCell> open;
  // A step that refutes the goal, at which the walk ended.
  const Node* witness = nullptr;
};

struct CoverOptions {
  Point sieve_limit;
  // How closely the edge of a gap is sought, relative to log x.
  double resolution = 2e-4;
  bool seek_witness = true;
  // End the walk at the first open cell that the primes cannot reach.
  bool give_up_early = false;
};

Cover cover(KnownBounds& known_bounds, NodePool& pool, const Goal& goal, const Range& range,
            const CoverOptions& options);

}  // namespace pntcert
