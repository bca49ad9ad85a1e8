// The search for the rules on zeros that only the input sets of release 1.0 need. Each gives null where the
// inputs lack an assumption, or a hypothesis cannot be met.
#pragma once

#include "verify/proof/proof.hpp"

namespace pntcert {

const Node* propose_printed_smoothing(NodePool& pool, const InputSet& inputs, const Range& cell);
// By the rule `density`. Null also where it would be far above the bounds from the verified zeros.
const Node* propose_classical_cell(NodePool& pool, const InputSet& inputs, const Range& cell);
const Node* propose_density_tail(NodePool& pool, const InputSet& inputs, const Point& from);

}  // namespace pntcert
