// The paper's steps as nodes. Each function throws Refusal with the hypothesis that fails.
#pragma once

#include <optional>
#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

// A node with the nu or mu that went into it.
struct Converted {
  const Node* node = nullptr;
  Ball cost;
};

// `bounds` holds at most one node each about pi and theta at x; the rest is computed from the primes.
const Node* anchor_step(NodePool& pool, const Point& x, const std::vector<const Node*>& bounds,
                        PrimeSieve& primes);

// Proposition 17: a Segment for theta on the range of the Segment `psi`. `ceiling` holds Segments for psi
// from 11 on, which are used if they reach sqrt(x) and make a difference.
const Node* theta_segment_step(NodePool& pool, const Node* psi, const std::vector<const Node*>& ceiling);
// An Anchor at x that needs no premise and is far from tight. Its effect fades like 1/x.
const Node* crude_anchor_step(NodePool& pool, const Point& x);
// From an Anchor at the left end of the Segment `theta`: a Segment for pi on its range,
const Node* pi_segment_step(NodePool& pool, const Node* anchor, const Node* theta);
// and, if that is bounded, an Anchor at its right end.
const Node* carry_anchor_step(NodePool& pool, const Node* anchor, const Node* theta);
// The same two as the paper prints them, for flat bounds.
// The Anchor is at the left end of the cell, and the Segment `theta` holds on it.
const Node* lemma_19_step(NodePool& pool, const Node* anchor, const Node* theta, const Range& cell);
Converted theorem_6_step(NodePool& pool, const Node* anchor, const Node* theta, const Range& cell);

Converted proposition_13_step(NodePool& pool, const Node* psi, const Point& x0);
// Theorem 3 where its hypotheses hold, and else the variant of Remark 16.
Converted pi_curve_step(NodePool& pool, const Node* anchor, const Node* theta, const Point& x1);

// `params` holds the statement, unless that is the claim's.
const Node* lemma_10_step(NodePool& pool, const Node* curve, const Inequality& wanted, Params params);
// A bound A L^b exp(-c sqrt L) in any spelling, as a classical curve with B >= least_B.
const Node* classical_curve_step(NodePool& pool, const Node* bound,
                                 const std::optional<Rational>& least_B = {});

// Ten digits, with room for a checker that computes in doubles.
Decimal safely_above(const Ball& value);
// A node of the rules that conclude an Anchor at the right end of `range`, with room above `discrepancy`.
const Node* add_anchor(NodePool& pool, std::string rule, const Range& range, std::vector<const Node*> uses,
                       const Ball& discrepancy);

}  // namespace pntcert
