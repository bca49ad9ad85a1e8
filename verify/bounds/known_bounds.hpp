// All that an input set gives on pi, theta and psi, cell by cell. Each answer is a pure function of its
// arguments and is computed once, so claims share step bounds and no result depends on the order of calls.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

// Of two Segments on one cell, either of which may be null, the one that starts lower.
const Node* better_segment(const Node* a, const Node* b);
// A `relax` step from `premise` to `segment`; null if that does not follow.
const Node* propose_relax(NodePool& pool, const Node* premise, const Segment& segment);

// What a search may spend on one comparison.
constexpr long search_budget = 400'000;

class KnownBounds {
 public:
  explicit KnownBounds(Inputs inputs);

  const InputSet& inputs() const { return *inputs_; }
  NodePool& pool() { return pool_; }

  // The assumed bounds on f that hold on all of the cell.
  std::vector<const Node*> assumed(PrimeFunction f, const Range& cell) const;
  // The Segment for f on the cell that starts lowest, or null. For pi it looks only at assumed tables:
  // the bound from theta depends on the cells before, and is the CellSplitter's.
  const Node* segment(PrimeFunction f, const Range& cell);
  // The better of `segment`, which may be null, and the Segments that lie just above the assumed bounds.
  const Node* with_assumed(const Node* segment, PrimeFunction f, const Range& cell);
  // For theta, the upper bound that psi gives on the cell, where that is noticeably lower than the Segment's.
  // Otherwise null.
  const Node* one_sided(PrimeFunction f, const Range& cell);
  // Classical curves for f that are derived for the range from `from` to infinity.
  std::vector<const Node*> derived_curves(PrimeFunction f, const Point& from, bool from_zeros);
  // The Segments for psi from 11 on that Proposition 17 takes.
  const std::vector<const Node*>& ceiling();

  // Where an assumed bound starts or ends, and where a row of an assumed table starts; each in order.
  const std::vector<Point>& bound_ends() const { return bound_ends_; }
  const std::vector<Point>& row_starts() const { return row_starts_; }

 private:
  template <class Compute>
  const Node* once(const std::string& key, const Compute& compute);
  const Node* table_segment(const Assumption& table, const Range& cell);
  const Node* fitted_segment(const Node* bound, PrimeFunction f, const Range& cell, const Node* rival);
  const Node* converted_curve(const Node* source, PrimeFunction f, const Point& from);

  Inputs inputs_;
  NodePool pool_;
  std::vector<const Node*> assumed_;
  std::vector<Point> bound_ends_;
  std::vector<Point> row_starts_;
  std::once_flag ceiling_built_;
  std::vector<const Node*> ceiling_;
  std::mutex mutex_;
  std::map<std::string, const Node*> known_;
};

}  // namespace pntcert
