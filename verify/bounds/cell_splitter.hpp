// The cells of one walk over a range, from left to right. The caller looks at the current cell and either
// splits it or moves on. Splits fall on round numbers and on the points where an input changes, so that
// different claims come to the same cells. For pi, the splitter starts before the range and carries the
// running sum of Theorem 6 from cell to cell.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "verify/bounds/known_bounds.hpp"

namespace pntcert {

class CellSplitter {
 public:
  // `stops` are further points, in order, at which cells are best cut. They must outlive it.
  CellSplitter(KnownBounds& known_bounds, NodePool& pool, std::optional<PrimeFunction> f, const Range& range,
               const std::vector<Point>& stops);

  bool done() const { return ends_.empty(); }
  bool is_last() const { return ends_.size() == 1; }
  Range cell() const { return {from_, ends_.back()}; }
  double width() const { return ends_.back().approximate_log() - from_.approximate_log(); }
  // Whether the cell lies before the range, where it serves only the running sum.
  bool is_lead_in() const { return from_ < start_; }
  // Whether it lies there and is so long that its slack would still be felt in the range.
  bool is_coarse_lead_in() const;
  bool reaches_range() const { return start_ <= ends_.back(); }
  // Whether the cell is longer than an octave in log x, or an input changes or a stop lies within it.
  bool is_composite() const { return landmark(cell()).has_value(); }

  // The best Segment on the cell, or null.
  const Node* segment();
  // The best bound on E_f just after the cell's left end, and just after its right end. These are what a
  // very short cell would start at. The last cell has no such right end.
  std::optional<Decimal> value_at_left();
  std::optional<Decimal> value_at_right();

  // False if the cell cannot be split further.
  bool split();
  // False unless the cut lies strictly inside the cell.
  bool split_at(const Point& cut);
  void advance();

 private:
  std::optional<Point> landmark(const Range& cell) const;
  std::optional<Decimal> value_at_start(Range cell, const Node* anchor);
  const Node* anchor_at_left();
  const Node* anchor_at_right();

  KnownBounds& known_bounds_;
  NodePool& pool_;
  std::optional<PrimeFunction> function_;
  Point start_;
  std::span<const Point> stops_;
  double farthest_;  // an unbounded cell that starts beyond this log x stays whole
  Point from_;
  std::vector<Point> ends_;  // the right ends of the cells to come, nearest last
  const Node* left_anchor_ = nullptr;
  std::optional<const Node*> right_anchor_;
  std::optional<const Node*> segment_;
};

}  // namespace pntcert
