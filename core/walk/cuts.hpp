// Where the walk divides an interval. The two parts cover it wherever the cut is, so no verdict rests on
// this.
#pragma once

#include <cstdint>
#include <optional>

#include "core/walk/interval.hpp"

namespace pntcert {

// A round number near the middle, or nothing below a relative length of 2^-100. With `whole`, it is a whole
// number above the left end.
std::optional<Rational> round_cut(const Interval& x, bool whole);

// Where `argument` reaches `jump`, if that is a fraction, and otherwise just before or just after that place.
// Nothing if none of those would divide the interval.
std::optional<Rational> cut_at_jump(const Interval& x, const Expr& argument, std::uint64_t jump);

// That place as a constant expression, if it lies in the interval and x stands only once in the argument.
std::optional<Point> exact_jump(const Interval& x, const Expr& argument, std::uint64_t jump);

}  // namespace pntcert
