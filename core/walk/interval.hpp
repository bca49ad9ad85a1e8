// The intervals of x that a walk takes one after another.
#pragma once

#include "core/language/point.hpp"

namespace pntcert {

// A value of x: the fraction `near`, or else the point `exact`, such as an irrational end of the range. Then
// `near` only guides the cuts, and may be far from it.
struct Place {
  Rational near;
  const Point* exact = nullptr;

  Ball ball() const { return exact != nullptr ? exact->x() : Ball(near); }
  Expr expr() const { return exact != nullptr ? exact->expr() : Expr::number(near); }
};

// [from, to], or [from, to) if it is open.
struct Interval {
  Place from;
  Place to;
  bool open = false;

  static Interval at(const Place& x) { return {.from = x, .to = x}; }
  // Two places with one enclosure need not be equal, so this asks for one and the same.
  bool is_point() const { return from.near == to.near && from.exact == to.exact; }
};

}  // namespace pntcert
