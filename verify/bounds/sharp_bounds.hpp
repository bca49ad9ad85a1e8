// The best lower and the best upper bound on any counting function, with the two kept apart from psi to theta
// to the sums. This is the part of KnownBounds that answers `envelopes`.
#pragma once

#include "verify/bounds/known_bounds.hpp"
#include "verify/bounds/ladder.hpp"

namespace pntcert {

class SharpBounds {
 public:
  using Nodes = KnownBounds::Nodes;

  explicit SharpBounds(KnownBounds& known);

  // On a bounded cell, or for psi - theta on any; null if there is none. psi and theta always have one.
  const Node* best(PrimeFunction f, const Range& cell);
  // From `from` to infinity, one for each assumed bound that reaches so far and, if asked, each tail from
  // zero density.
  const Nodes& tails(PrimeFunction f, const Point& from, bool from_zeros);
  // What a flat bound on psi or theta gives from `from` to infinity, or null.
  const Node* level_tail(PrimeFunction f, const Point& from);

 private:
  const Node* tightest(PrimeFunction f, const Nodes& candidates, const Range& cell);
  const Node* derived(PrimeFunction f, const Range& cell);
  const Node* crude_in_class(PrimeFunction f);
  const Node* theta_from(const Node* psi, const Range& cell);
  const Node* sum_from(const Summation& sum, const Node* base, const Range& cell);
  const Node* remainder(const Summation& sum, Direction direction, const Point& x);
  const Node* remainder(const Summation& sum, const Rung& rung);
  const Node* remainder_beyond(const Summation& sum, const Rung& rung, const Node* base);

  KnownBounds& known_;
  NodePool& pool_;
  const Node* crude_psi_;
  const Node* crude_theta_;
  Memo<const Node*> nodes_;
  Memo<Nodes> tails_;
};

}  // namespace pntcert
