// KnownBounds::anchor and KnownBounds::pi_segment. The running sum of Theorem 6 forgets its past like 1/x, so
// an anchor at x needs only a few cells before x, which grow with their distance from it.
#include <algorithm>
#include <cmath>

#include "core/primes/sieve.hpp"
#include "verify/bounds/known_bounds.hpp"
#include "verify/paper/steps.hpp"

namespace pntcert {
namespace {

// What is left of the crude anchor at x, as the logarithm of its share of the bound on theta: below the seven
// digits that a command prints unless asked.
constexpr double log_faded_share = -18;
// Farther than this from x, in log x, a cell may be as coarse as a bound at its start. That can be 10^4 times
// too high, if it spans the rows of a table.
constexpr double rows_matter_within = 24;
// Farther than this, the slack of a cell that slopes is lost.
constexpr double near = 12;
// A cell is this many times as wide as its distance from x. Up to the given log x the bounds fall almost like
// 1/sqrt(x), and one that is tuned for the start of a wide cell is far too high at its end.
constexpr double fast_growth = 4;
constexpr double slow_growth = 0.25;
constexpr double steep_until = 128;
// Up to here the bounds are nearly flat, so that rows of five digits can turn on the last 10^-6 of the sum.
constexpr double flat_until = 2400;
// There a sum that starts afresh decides such ties, so its last cell is this much finer than one that is
// carried.
constexpr double finer_afresh = 32;

bool has_crude_anchor_faded(const Point& start, const Point& x, const Segment& last_theta) {
  const double log_x = x.approximate_log();
  const double log_left = std::log(2 * log_x) + start.approximate_log() - log_x;
  return log_left - log(last_theta.at(x.log_x())).approximate() < log_faded_share;
}

}  // namespace

double finest_anchor_cell(const Point& x) {
  // A cell of width w overstates the bound on pi by about w/L^2 of it.
  constexpr double overstatement = 2e-5;
  const double log_x = x.approximate_log();
  return std::min(std::max(overstatement * log_x * log_x, 1.0 / 64), log_x / 8);
}

const Node* KnownBounds::anchor(const Point& x, Grade grade) {
  if (published_ && grade == Grade::plain) return published_->anchor(x, grade);
  return anchors_(x.text() + (grade == Grade::best ? " best" : ""), [&] {
    const Point small = end_of_small_range();
    const double log_x = x.approximate_log();
    const double first_width =
        grade == Grade::best ? finest_anchor_cell(x) / (log_x < steep_until ? 1 : finer_afresh) : log_x / 2;
    Nodes thetas;
    Point start = x;
    while (small < start &&
           (thetas.empty() || !has_crude_anchor_faded(start, x, thetas.front()->segment()))) {
      const double distance = log_x - start.approximate_log();
      const bool is_near = grade == Grade::best && distance < near;
      const double near_growth = log_x < steep_until ? slow_growth : 2 * slow_growth;
      const double growth = is_near && log_x < flat_until ? near_growth : fast_growth;
      const double width = power_of_two_at_most(std::max(first_width, growth * distance));
      const double round = width * std::floor(start.approximate_log() / width - 0.5);
      const double earliest =
          std::max(small.approximate_log(), power_of_two_at_most(start.approximate_log() / 4));
      Range cell{point_near(std::max(round, earliest)), start};
      while (const std::optional<Point> cut =
                 landmark(PrimeFunction::theta, cell, std::min(width, wide_input)))
        cell.from = *cut;
      while (const std::optional<Point> cut = grade == Grade::best && distance < rows_matter_within
                                                  ? middle_point(row_starts_, cell)
                                                  : std::nullopt)
        cell.from = *cut;
      if (!(cell.from < start)) break;
      thetas.push_back(better_segment(segment(PrimeFunction::theta, cell, grade),
                                      chebyshev_segment(PrimeFunction::theta, cell)));
      start = cell.from;
    }
    const bool counts_primes =
        may_sieve_ && start == small &&
        (thetas.empty() ? grade == Grade::best
                        : !has_crude_anchor_faded(start, x, thetas.front()->segment()));
    const Node* found = !counts_primes ? crude_anchor_step(pool_, start) : anchors_("counted", [&] {
      PrimeSieve primes;
      return anchor_step(pool_, small, {}, primes);
    });
    for (auto theta = thetas.rbegin(); theta != thetas.rend(); ++theta) {
      found = if_possible([&] { return carry_anchor_step(pool_, found, *theta); });
      if (found == nullptr) found = crude_anchor_step(pool_, (*theta)->range.to);
    }
    return found;
  });
}

const Node* KnownBounds::pi_segment(const Range& cell) {
  return segments_("pi from theta" + cell.text(), [&]() -> const Node* {
    const Node* theta = segment(PrimeFunction::theta, cell);
    return theta == nullptr ? nullptr
                            : if_possible([&] { return pi_segment_step(pool_, anchor(cell.from), theta); });
  });
}

}  // namespace pntcert
