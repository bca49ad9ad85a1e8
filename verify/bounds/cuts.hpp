// Where a cell is cut. Cuts fall on powers of two and on round numbers in log x, so that different claims
// come to the same cells and share their bounds. Each function gives a point strictly inside the cell, or
// nothing.
#pragma once

#include <optional>
#include <span>

#include "core/language/point.hpp"

namespace pntcert {

enum class End { left, right };

// exp(log_x), for an estimate or a cut, or the last such point within the limit on size.
Point point_near(double log_x, int digits = 16);
double power_of_two_at_most(double value);
// In log x.
double width_of(const Range& cell);
// A point so near that end that no bound has changed on the way; the end itself if the cell is too short.
Point just_inside(const Range& cell, End end);

// Of points in order.
bool is_among(std::span<const Point> points, const Point& x);
std::optional<Point> middle_point(std::span<const Point> points, const Range& cell);

// The log x from which an unbounded cell stays whole, in a range whose last point of note is `last`.
double farthest_cut(const Point& last);
// For a cell longer than an octave in log x: the end of its first `octaves`, or of half of them all if that
// comes sooner.
std::optional<Point> octave_cut(const Range& cell, double farthest, int octaves = 1);
// A decimal with few digits in the middle third of a bounded cell.
std::optional<Point> middle_cut(const Range& cell);

}  // namespace pntcert
