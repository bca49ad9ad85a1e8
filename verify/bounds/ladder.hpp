// The cells over which a running sum is carried to a point. Slack in a cell fades with the distance, so the
// rungs double in width away from the point. Their far ends are round numbers, so that the ladders of nearby
// points soon meet and share their steps.
#pragma once

#include "core/sums/summation.hpp"
#include "verify/bounds/known_bounds.hpp"

namespace pntcert {

class Rung {
 public:
  // The rung that touches x. Forward it ends there, and does not start before exp(floor_log).
  Rung(const KnownBounds& known, Direction direction, const Point& x, long floor_log);

  Direction direction() const { return direction_; }
  const Point& near_end() const { return near_; }
  const Point& far_end() const { return far_; }
  Range range() const { return direction_ == Direction::forward ? Range{far_, near_} : Range{near_, far_}; }
  // Whether there is no room left for it above the floor.
  bool is_empty() const { return far_ == near_; }
  // Tells it from every other rung that has another chain of rungs behind it.
  std::string key() const;
  Rung next() const { return {*known_, direction_, far_, floor_log_, 2 * width_}; }

 private:
  Rung(const KnownBounds& known, Direction direction, const Point& x, long floor_log, double width);

  const KnownBounds* known_;
  Direction direction_;
  long floor_log_;
  double width_;  // in log x; a power of two, which the true width is within a half of
  Point near_;
  Point far_;
};

}  // namespace pntcert
