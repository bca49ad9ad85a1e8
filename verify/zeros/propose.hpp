// Bounds on psi from the zeros of zeta, with their parameters tuned. Each function gives the same node
// for the same arguments, and null where the inputs lack an assumption or a hypothesis cannot be met.
#pragma once

#include "verify/proof/proof.hpp"

namespace pntcert {

// A Segment by Buthe's smoothing, tuned for cell.from. The cell may be unbounded.
const Node* propose_smoothing(NodePool& pool, const InputSet& inputs, const Range& cell);
// A Segment by zero density, on a bounded cell.
const Node* propose_density(NodePool& pool, const InputSet& inputs, const Range& cell);
// An Inequality by zero density: a classical curve from `from` to infinity.
const Node* propose_density_tail(NodePool& pool, const InputSet& inputs, const Point& from);

}  // namespace pntcert
