#include "verify/cover/lowest_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "core/numbers/parallel.hpp"
#include "verify/cover/table_cover.hpp"
#include "verify/paper/steps.hpp"

namespace pntcert {
namespace {

// Relative to log x. On a cell this short, the parameters of a bound suit its left end as well as any.
constexpr double short_cell = 1.0 / 1024;

struct BoundedCell {
  Range cell;
  const Node* segment;  // null where the inputs give none
};

// The largest value of a segment. A sloped one is padded, as balls cannot show that it equals its bound.
Decimal top_of(const Segment& segment, int digits) {
  const Ball top = segment.largest(segment.range);
  const Ball padding = 1 + pow(Ball(10), -25);
  Decimal unpadded = Decimal::round_up(top / padding, digits);
  if (segment.slope.sign() == 0 && segment.bound <= unpadded) return unpadded;
  return Decimal::round_up(top * padding, digits);
}

class LowestBoundSearch {
 public:
  LowestBoundSearch(KnownBounds& known_bounds, NodePool& pool, PrimeFunction f)
      : known_(known_bounds), pool_(pool), f_(f) {}

  // Adds the cells from one of the points to the next.
  void add(const Range& stretch, std::vector<BoundedCell>& cells) {
    level_ = Decimal();
    std::vector<Range> pending{stretch};
    while (!pending.empty()) {
      const Range cell = pending.back();
      pending.pop_back();
      std::optional<Point> cut = level_.sign() == 0 ? first_cut(cell) : std::nullopt;
      const Node* segment = cut ? nullptr : segment_on(cell, cells.empty() ? nullptr : cells.back().segment);
      if (!cut) cut = cut_for(cell, segment, farthest_cut(stretch.from));
      if (cut) {
        pending.insert(pending.end(), {{*cut, cell.to}, {cell.from, *cut}});
        continue;
      }
      cells.push_back({cell, segment});
      if (segment != nullptr && !is_level(segment)) level_ = top_of(segment->segment(), level_digits);
      if (segment == nullptr) level_ = Decimal(1);
    }
  }

 private:
  static constexpr int level_digits = 10;

  static bool is_short(const Range& cell) {
    return width_of(cell) <= 2 * short_cell * cell.from.approximate_log();
  }

  std::optional<Point> landmark(const Range& cell) const {
    const std::optional<Point> cut = known_.landmark(f_, cell);
    return cut ? cut : middle_point(known_.row_starts(), cell);
  }

  // The first cell sets the level, so it is short.
  std::optional<Point> first_cut(const Range& cell) const {
    if (is_short(cell)) return landmark(cell);
    const double from = cell.from.approximate_log();
    const double grid = power_of_two_at_most(short_cell * from);
    return point_near(grid * std::ceil(from / grid + 0.5));
  }

  // Whether it does not rise above the level, but for the slack of its steps.
  bool is_level(const Node* node) const {
    if (node == nullptr) return false;
    return certainly_le(node->segment().largest(node->range), level_.ball() * (1 + pow(Ball(10), -8)));
  }

  const Node* afresh(const Range& cell) {
    const Node* direct = known_.segment(f_, cell);
    if (f_ != PrimeFunction::pi) return direct;
    return known_.with_assumed(better_segment(direct, known_.pi_segment(cell)), f_, cell);
  }

  const Node* segment_on(const Range& cell, const Node* before) {
    const Node* theta = f_ == PrimeFunction::pi ? known_.segment(PrimeFunction::theta, cell) : nullptr;
    const Node* best = nullptr;
    if (theta != nullptr && before != nullptr && before->rule == "theta-to-pi") {
      best = if_possible([&] {
        return pi_segment_step(pool_, carry_anchor_step(pool_, before->uses[0], before->uses[1]), theta);
      });
      if (is_level(best)) return best;
      // The running sum is worth starting afresh only if it has come over a long cell, and counts.
      const bool is_fine = width_of(before->range) <= finest_anchor_cell(cell.from);
      const bool counts = level_.sign() == 0 || is_short(cell) || is_level(theta);
      best = best != nullptr && (is_fine || !counts)
                 ? known_.with_assumed(better_segment(best, known_.segment(f_, cell)), f_, cell)
                 : better_segment(best, afresh(cell));
    } else {
      best = afresh(cell);
    }
    return best;
  }

  std::optional<Point> cut_for(const Range& cell, const Node* segment, double farthest) {
    if (is_level(segment)) return std::nullopt;
    if (std::optional<Point> cut = known_.landmark(f_, cell)) return cut;
    if (std::optional<Point> cut = octave_cut(cell, farthest)) return cut;
    if (std::optional<Point> cut = landmark(cell)) return cut;
    if (segment == nullptr || is_short(cell) || cell.to.is_infinite()) return std::nullopt;
    // The bounds may truly rise here.
    const Point x = known_.inner_end(cell, segment->segment().slope.sign() < 0 ? End::right : End::left);
    if (const Node* value = afresh({x, x})) level_ = std::max(level_, value->segment().bound);
    return is_level(segment) ? std::nullopt : middle_cut(cell);
  }

  KnownBounds& known_;
  NodePool& pool_;
  PrimeFunction f_;
  Decimal level_;  // the largest value at a single x since the last of the points
};

}  // namespace

LowestBounds lowest_bounds(KnownBounds& known_bounds, NodePool& pool, PrimeFunction f,
                           const std::vector<Point>& points, const Point& to, int digits) {
  std::vector<std::vector<BoundedCell>> parts((points.size() + rows_per_batch - 1) / rows_per_batch);
  parallel_for(parts.size(), [&](std::size_t batch) {
    LowestBoundSearch search(known_bounds, pool, f);
    for (std::size_t i = batch * rows_per_batch; i < std::min(points.size(), (batch + 1) * rows_per_batch);
         ++i)
      search.add({points[i], i + 1 < points.size() ? points[i + 1] : to}, parts[batch]);
  });
  std::vector<BoundedCell> cells;
  for (const std::vector<BoundedCell>& part : parts) cells.insert(cells.end(), part.begin(), part.end());

  LowestBounds result{{}, std::vector<std::optional<Decimal>>(points.size())};
  Decimal highest;
  std::size_t waiting = points.size();
  for (auto last = cells.rbegin(); last != cells.rend() && last->segment != nullptr; ++last) {
    result.segments.push_back(last->segment);
    highest = std::max(highest, top_of(last->segment->segment(), digits));
    while (waiting > 0 && last->cell.from <= points[waiting - 1]) result.bounds[--waiting] = highest;
  }
  std::ranges::reverse(result.segments);
  return result;
}

}  // namespace pntcert
