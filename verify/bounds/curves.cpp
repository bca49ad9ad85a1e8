// KnownBounds::curves: the paper's way through a tail. A classical curve for psi passes to theta by
// Proposition 13, and on to pi by Theorem 3.
#include <algorithm>
#include <cmath>

#include "verify/bounds/known_bounds.hpp"
#include "verify/paper/steps.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert {
namespace {

// How far before log x a crude anchor must lie to be lost beside a curve exp(-c sqrt L), for any c <= 2.
double fading_distance(double log_x) { return 2 * std::sqrt(log_x) + 2 * std::log(log_x) + 18; }

}  // namespace

const KnownBounds::Nodes& KnownBounds::curves(PrimeFunction f, const Point& from, bool from_zeros) {
  if (published_ && !from_zeros) return published_->curves(f, from, false);
  from_zeros = from_zeros && own_argument_;
  return curves_(name_of(f) + " " + from.text() + (from_zeros ? " zeros" : ""), [&] {
    Nodes found;
    if (f == PrimeFunction::psi && from_zeros) found = propose_tails(pool_, inputs(), from);
    if (f == PrimeFunction::pi) found = pi_curves(from, from_zeros);
    for (const Node* psi :
         f == PrimeFunction::theta ? classical_curves(PrimeFunction::psi, from, from_zeros) : Nodes{})
      found.push_back(if_possible([&] { return proposition_13_step(pool_, psi, from).node; }));
    std::erase(found, nullptr);
    return found;
  });
}

// All bounds on f from `from` to infinity that have the classical shape, in its one spelling. One with
// B < 3/2 comes first as Theorem 3 takes it, and then as it is.
KnownBounds::Nodes KnownBounds::classical_curves(PrimeFunction f, const Point& from, bool from_zeros) {
  Nodes bounds = assumed(f, {from, Point::infinity()});
  std::ranges::copy(curves(f, from, from_zeros), std::back_inserter(bounds));
  Nodes found;
  for (const Node* bound : bounds) {
    const Node* curve = if_possible([&] { return classical_curve_step(pool_, bound); });
    if (curve == nullptr) continue;
    const Rational three_halves(3, 2);
    if (bound->rule == "density-curve" &&
        ClassicalCurve::match(curve->inequality().statement).value().B < three_halves)
      found.push_back(if_possible([&] { return classical_curve_step(pool_, bound, three_halves); }));
    found.push_back(curve);
  }
  std::erase(found, nullptr);
  return found;
}

// Theorem 3 starts from a crude anchor so early that it has faded. A curve that starts later than that gets
// the running sum at `from`.
KnownBounds::Nodes KnownBounds::pi_curves(const Point& from, bool from_zeros) {
  const double log_x = from.approximate_log();
  const double distance = fading_distance(log_x);
  const double grid = power_of_two_at_most(distance / 2);
  const double log_early = grid * std::floor((log_x - distance) / grid);
  const bool has_room = log_early > end_of_small_range().approximate_log();
  Nodes found;
  const auto add = [&](const Node* start, const Node* theta) {
    found.push_back(if_possible([&] { return pi_curve_step(pool_, start, theta, from).node; }));
  };
  const Point early = has_room ? point_near(log_early) : from;
  const Nodes thetas = classical_curves(PrimeFunction::theta, early, from_zeros);
  for (const Node* theta : thetas)
    add(has_room ? crude_anchor_step(pool_, early) : anchor(from, Grade::plain), theta);
  if (!has_room) return found;
  const Nodes late = classical_curves(PrimeFunction::theta, from, false);
  if (late.size() > classical_curves(PrimeFunction::theta, early, false).size()) {
    for (const Node* theta : late) add(anchor(from), theta);
  }
  return found;
}

}  // namespace pntcert
