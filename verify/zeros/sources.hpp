// The regions and density estimates among which a search for the density rules chooses.
#pragma once

#include <vector>

#include "certs/rules/zeros/rules.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// For `with_slack`. The floors of the other checkers, and their order of peeling, differ a little from the
// auditor's.
constexpr int density_slack = 6;

struct DensitySources {
  const InputSet* inputs;
  std::vector<const Assumption*> regions{}, estimates{};
};

// The shipped ones of a set, and then those with the user's added, one more each time. A search is tuned by
// guesses, which a further assumption can mislead. By trying each of these in turn, and keeping only what is
// better, it never does worse for one that is added at the end of a set.
std::vector<DensitySources> growing_sources(const InputSet& inputs);

// A step in the making: what it assumes, and what its rule reads from that.
class DensityStep {
 public:
  // As yet with no region and no estimate. Refuses a set that lacks one of the other assumptions.
  explicit DensityStep(const InputSet& inputs);

  void assume_region(const Assumption& region);
  void assume_estimate(const Assumption& estimate);

  // The first point of a grid, which is a little below log H.
  double grid_start() const;
  const ZeroFacts& facts() const { return facts_; }
  const std::vector<const Assumption*>& used() const { return used_; }
  // `params`, and `start` if a region needs it.
  Params with_start(Params params) const;

 private:
  std::vector<const Assumption*> used_;
  ZeroFacts facts_;
  bool starts_at_height_ = false;
};

// For the rules `density-cell` and `density-curve`. Both refuse a set that lacks an assumption.
const Node* propose_general_cell(NodePool& pool, const DensitySources& sources, const Range& cell);
std::vector<const Node*> propose_general_tails(NodePool& pool, const DensitySources& sources,
                                               const Point& from);

}  // namespace pntcert
