#include "verify/cover/lowest_bounds.hpp"

#include <algorithm>

#include "core/numbers/parallel.hpp"
#include "verify/bounds/cell_splitter.hpp"
#include "verify/cover/table_cover.hpp"

namespace pntcert {
namespace {

constexpr long most_refinements = 5'000;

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
  LowestBoundSearch(KnownBounds& known_bounds, NodePool& pool, PrimeFunction f,
                    const std::vector<Point>& points, const Range& range)
      : known_bounds_(known_bounds),
        pool_(pool),
        function_(f),
        points_(points),
        next_point_(std::ranges::partition_point(points, [&](const Point& p) { return p < range.from; })),
        splitter_(known_bounds, pool, f, range, points) {}

  std::vector<BoundedCell> run() {
    std::vector<BoundedCell> cells;
    while (!splitter_.done()) {
      const Range cell = splitter_.cell();
      for (; next_point_ != points_.end() && *next_point_ <= cell.from; ++next_point_) level_ = Decimal();
      if (is_too_long_for_next_point() && splitter_.split()) continue;
      if (!splitter_.is_lead_in()) {
        const Node* segment = best_segment();
        if (needs_split(segment) && splitter_.split()) continue;
        cells.push_back({cell, segment});
      }
      splitter_.advance();
    }
    return cells;
  }

 private:
  // A cell ends at each point. For pi the cells shrink toward it, since slack in the running sum fades
  // only within a few units of log x, and is of relative size width / log(x)^2.
  bool is_too_long_for_next_point() const {
    if (next_point_ == points_.end()) return false;
    if (*next_point_ < splitter_.cell().to) return true;
    if (function_ != PrimeFunction::pi) return false;
    const double log_x = next_point_->approximate_log();
    const double distance = log_x - splitter_.cell().to.approximate_log();
    return splitter_.is_coarse_lead_in() ||
           splitter_.width() > std::max(2e-5 * log_x * log_x, distance > 30 ? distance : distance / 8);
  }

  const Node* best_segment() {
    const Range cell = splitter_.cell();
    const Node* best = splitter_.segment();
    if (function_ == PrimeFunction::pi) best = known_bounds_.with_assumed(best, function_, cell);
    std::optional<Decimal> left = splitter_.value_at_left();
    if (best != nullptr && !splitter_.is_composite() && (!left || best->segment().bound < *left))
      left = best->segment().bound;
    level_ = std::max(level_, left.value_or(Decimal()));
    if (!cell.to.is_infinite() || level_.sign() == 0 || (best != nullptr && best->segment().bound <= level_))
      return best;
    for (const Node* curve : known_bounds_.derived_curves(function_, cell.from, true)) {
      if (const Node* flat = propose_relax(pool_, curve, {function_, cell, level_, {}})) return flat;
    }
    return best;
  }

  bool needs_split(const Node* node) {
    if (node == nullptr) return splitter_.is_composite();
    const Segment& segment = node->segment();
    const auto is_within = [&](const Decimal& level) {
      return certainly_le(segment.largest(segment.range), level.ball() * (1 + pow(Ball(10), -8)));
    };
    if (is_within(level_)) return false;
    if (splitter_.is_composite()) return true;
    // The bounds may truly rise here.
    const std::optional<Decimal> right = splitter_.value_at_right();
    if (right && is_within(*right)) return false;
    return ++splits_ <= most_refinements && splitter_.width() > 1e-4;
  }

  KnownBounds& known_bounds_;
  NodePool& pool_;
  PrimeFunction function_;
  const std::vector<Point>& points_;
  std::vector<Point>::const_iterator next_point_;
  CellSplitter splitter_;
  Decimal level_;  // the largest value at a single x since the last of the points
  long splits_ = 0;
};

}  // namespace

LowestBounds lowest_bounds(KnownBounds& known_bounds, NodePool& pool, PrimeFunction f,
                           const std::vector<Point>& points, const Point& to, int digits) {
  const std::vector<Range> batches = batches_of({points.front(), to}, points);
  std::vector<std::vector<BoundedCell>> parts(batches.size());
  parallel_for(batches.size(), [&](std::size_t i) {
    parts[i] = LowestBoundSearch(known_bounds, pool, f, points, batches[i]).run();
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
