// The steps of partial summation as nodes. Each function gives null where it finds none, or has a null
// `remainder`.
#pragma once

#include "core/sums/summation.hpp"
#include "verify/proof/prime_powers.hpp"

namespace pntcert {

// Bounds on the remainder at one point.
const Node* propose_computed_remainder(NodePool& pool, const Summation& sum, const Point& x);
const Node* propose_crude_remainder(NodePool& pool, const Summation& sum, const Point& x);

// Bounds on the remainder on a range, from `start` at the end from which the direction leads. That is null at
// infinity.
const Node* propose_partial_summation(NodePool& pool, const Summation& sum, Direction direction,
                                      const Node* base, const Node* start, const Range& range);

const Node* propose_sum(NodePool& pool, const Summation& sum, const Node* base, const Node* remainder,
                        const Range& range);

}  // namespace pntcert
