// The conversions psi -> theta -> pi of Segments, as nodes. Each function gives null where a hypothesis
// cannot be met.
#pragma once

#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

// As theta_segment_step.
const Node* propose_theta_segment(NodePool& pool, const Node* psi, const std::vector<const Node*>& ceiling);

// An Anchor at x that needs no premise and is far from tight. Its effect fades like 1/x.
const Node* propose_crude_anchor(NodePool& pool, const Point& x);
// From an Anchor at the left end of the Segment `theta`: a Segment for pi on its range,
const Node* propose_pi_segment(NodePool& pool, const Node* anchor, const Node* theta);
// and, if that is bounded, an Anchor at its right end.
const Node* propose_next_anchor(NodePool& pool, const Node* anchor, const Node* theta);

}  // namespace pntcert
