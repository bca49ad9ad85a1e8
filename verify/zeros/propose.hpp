// Bounds from the zeros of zeta, with their parameters tuned. Each function gives the same nodes for the same
// arguments, and none where the inputs lack an assumption or a hypothesis cannot be met.
#pragma once

#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

// By published arguments, each tuned for cell.from. The cell may be unbounded.

// Segments for psi: by the smoothing, and by Chirre and Helfgott.
std::vector<const Node*> propose_from_zeros(NodePool& pool, const InputSet& inputs, const Range& cell);
// The first of these. It is the corrected smoothing if the inputs have that.
const Node* propose_smoothing(NodePool& pool, const InputSet& inputs, const Range& cell);
// An Inequality for the sum of Lambda(n)/n, by Chirre and Helfgott.
const Node* propose_lambda_sum(NodePool& pool, const InputSet& inputs, const Range& cell);

// By this project's own density argument.

// A Segment for psi on a bounded cell. Null also where it would be far above those from the verified zeros.
const Node* propose_density(NodePool& pool, const InputSet& inputs, const Range& cell);
// Inequalities E_psi(x) <= a curve, from `from` to infinity: one for each shape of zero-free region.
std::vector<const Node*> propose_tails(NodePool& pool, const InputSet& inputs, const Point& from);

}  // namespace pntcert
