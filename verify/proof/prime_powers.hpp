// Two-sided bounds as nodes, and the elementary steps between them that need no search: Chebyshev's bound,
// psi - theta, psi to theta, and Mertens's product. Each function throws Refusal where its rule would.
#pragma once

#include <functional>

#include "core/sums/between.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// What a node with both sides says of its function.
Between between_of(const Node* node);

// A node of a rule that concludes `bounds` on `quantity`.
const Node* add_between(NodePool& pool, std::string rule, const Range& range, Params params,
                        std::vector<const Node*> uses, const Expr& quantity, const Between& bounds);

// The lower side of one node with the upper side of another, or the node itself if they are the same.
const Node* propose_both_sides(NodePool& pool, const Node* lower, const Node* upper, const Range& range);
// For psi or theta, from 2 on.
const Node* propose_chebyshev(NodePool& pool, PrimeFunction f);
// `psi` gives bounds on the ranges of the roots.
const Node* propose_prime_powers(NodePool& pool, const Range& range,
                                 const std::function<const Node*(const Range& roots)>& psi);
const Node* propose_psi_to_theta(NodePool& pool, const Node* psi, const Node* powers, const Range& range);
const Node* propose_product(NodePool& pool, const Node* reciprocals, const Range& range);

}  // namespace pntcert
