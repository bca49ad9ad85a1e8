// The points and ranges of docs/rules/format.md.
#pragma once

#include "language.hpp"

namespace recheck {

struct Point {
  Point() = default;  // infinity
  explicit Point(const Expr& constant) : x(constant), L(log(constant)->value) {}
  explicit Point(const std::string& text, int least = 2);
  bool infinite() const { return !x; }
  Point root(int k) const;

  Expr x;
  Interval L;  // undefined at 0 and at infinity
};

// Both say "certainly".
bool operator<=(const Point& a, const Point& b);
bool operator<(const Point& a, const Point& b);
inline bool same(const Point& a, const Point& b) { return a <= b && b <= a; }

struct Range {
  bool contains(const Range& part) const { return from <= part.from && part.to <= to; }
  bool contains(const Point& x) const { return from <= x && x <= to; }
  bool bounded() const { return !to.infinite(); }
  bool one_point() const { return same(from, to); }
  Interval x() const { return bounded() ? hull(from.x->value, to.x->value) : and_above(from.x->value); }
  Interval L() const { return bounded() ? hull(from.L, to.L) : and_above(from.L); }

  Point from, to;
};

struct OpenEnds {
  bool from = false, to = false;
};

Range read_range(const std::string& from, const std::string& to, int least = 2);
bool cover(std::vector<const Range*> parts, const Range& whole);

}  // namespace recheck
