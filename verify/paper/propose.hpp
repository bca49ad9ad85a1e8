// The conversions psi -> theta -> pi as nodes. Each function gives null where the inputs lack an
// assumption or a hypothesis cannot be met.
#pragma once

#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

// Proposition 17: a Segment for theta on the range of the Segment `psi`. `ceiling` holds Segments for psi
// that together cover [11, sqrt(x)] for every x of that range.
const Node* propose_theta_segment(NodePool& pool, const InputSet& inputs, const Node* psi,
                                  const std::vector<const Node*>& ceiling);

// The upper half of Proposition 17: an Inequality that bounds theta from above by the Segment `psi`.
const Node* propose_theta_below(NodePool& pool, const Node* psi);

// An Anchor at x that needs no premise and is far from tight. Its effect fades like 1/x.
const Node* propose_crude_anchor(NodePool& pool, const Point& x);
// From an Anchor at the left end of the Segment `theta`: a Segment for pi on its range,
const Node* propose_pi_segment(NodePool& pool, const Node* anchor, const Node* theta);
// and, if that is bounded, an Anchor at its right end.
const Node* propose_next_anchor(NodePool& pool, const Node* anchor, const Node* theta);

// Proposition 13: from a classical curve for psi, one for theta from x0 to infinity.
const Node* propose_theta_curve(NodePool& pool, const InputSet& inputs, const Node* psi, const Point& x0);
// Theorem 3, or its variant for small B: from a classical curve for theta that holds from the Anchor's
// point on, one for pi from x1 to infinity.
const Node* propose_pi_curve(NodePool& pool, const Node* anchor, const Node* theta, const Point& x1);

}  // namespace pntcert
