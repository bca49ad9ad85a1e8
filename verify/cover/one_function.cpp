// The method for a goal on one of pi, theta and psi at x. It offers the goal one bound after another, from
// the simplest on: the step bounds of FKS2 and, on the route that allows them, the envelopes.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "verify/cover/method.hpp"
#include "verify/paper/steps.hpp"

namespace pntcert {
namespace {

// Below this log x, a short cell has better Segments than any curve.
constexpr double curves_from = 256;
// A Segment spans this many octaves of log x with little loss, so a tail sheds them at once.
constexpr int octaves_per_cut = 3;
// Unless the bound on theta has just dropped, the running sum adds less than this over log x to it.
constexpr double most_running_sum = 32;

// Takes a bound, and says whether to stop.
using Offer = std::function<bool(const Node* bound)>;

class OneFunction final : public Method {
 public:
  OneFunction(const Sources& sources, const Goal& goal)
      : known_(sources.known_bounds),
        pool_(sources.pool),
        route_(sources.route),
        goal_(goal),
        f_(goal.function()) {}

  Trial conclude(const Range& cell) override {
    Trial trial;
    const Offer to_goal = once_each([&](const Node* bound) {
      if (!goal_.conclude(pool_, bound, cell, trial)) return false;
      last_proved_ = bound;
      return true;
    });
    if (!offer_step_bounds(cell, to_goal) && route_ == Route::envelopes && is_worth_envelopes(cell)) {
      trial.work += envelope_work;
      offer_envelopes(cell, to_goal);
    }
    return trial;
  }

  Estimate at(const Point& x) override {
    Estimate best = by_step_bounds(x);
    if (best.follows() || route_ == Route::step_bounds || !shows_sides(x, best.log_miss > far_miss))
      return best;
    offer_envelopes({x, x}, [&](const Node* bound) { return best.improve(goal_.at(*bound, x)); });
    return best;
  }

  const Node* refute(const Point& x) override {
    const Node* witness = nullptr;
    const auto refutes = [&](const Node* bound) {
      return bound != nullptr && (witness = goal_.refute(pool_, bound, x)) != nullptr;
    };
    const Range point{x, x};
    const bool found = std::ranges::any_of(known_.assumed(f_, point), refutes) ||
                       refutes(f_ == PrimeFunction::pi ? known_.pi_segment(point)
                                                       : known_.segment(f_, point, Grade::plain)) ||
                       refutes(known_.segment(f_, point));
    if (!found && route_ == Route::envelopes) offer_envelopes(point, refutes);
    return witness;
  }

  std::optional<Point> landmark(const Range& cell) override {
    if (std::optional<Point> cut = known_.landmark(f_, cell, KnownBounds::wide_input)) return cut;
    const std::vector<Point>& stops = goal_.stops();
    const double farthest = farthest_cut(stops.empty() ? end_of_small_range() : stops.back());
    if (std::optional<Point> cut = octave_cut(cell, farthest, octaves_per_cut)) return cut;
    if (std::optional<Point> cut = known_.landmark(f_, cell)) return cut;
    return middle_point(stops, cell);
  }

  Point inner_end(const Range& cell, End end) const override {
    return end == End::right && is_among(goal_.stops(), cell.to) ? just_inside(cell, end)
                                                                 : known_.inner_end(cell, end);
  }

  // A row claims its bound from its start on, so one point fails it for good, and with it every row that
  // allows no more.
  bool is_spent(const Range& cell) override {
    // Rows from here on are out of the reach of the primes, and a cell this short still gives their gaps.
    constexpr double far_rows = 64;
    const double from = cell.from.approximate_log();
    const std::optional<Decimal> first = goal_.row_at(cell.from);
    if (!first || from < far_rows || width_of(cell) > from / far_rows) return false;
    if (!middle_point(goal_.stops(), cell)) return !at(inner_end(cell, End::left)).follows();
    const Point end = inner_end(cell, End::right);
    return at(end).log_miss > log(first->ball() / goal_.row_at(end).value().ball()).approximate();
  }

  long work() const override { return step_bound_work; }

 private:
  static Offer once_each(Offer offer) {
    return [offer = std::move(offer), seen = KnownBounds::Nodes{nullptr}](const Node* bound) mutable {
      return std::ranges::count(seen, bound) == 0 && offer(seen.emplace_back(bound));
    };
  }

  PrimeFunction base() const { return f_ == PrimeFunction::pi ? PrimeFunction::theta : f_; }

  bool offer_step_bounds(const Range& cell, const Offer& offer) {
    const auto offer_segment = [&](const Node* segment, bool is_crude) {
      return f_ == PrimeFunction::pi ? offer_pi_segments(segment, is_crude, offer) : offer(segment);
    };
    if (offer_segment(known_.chebyshev_segment(base(), cell), true)) return true;
    if (std::ranges::any_of(known_.assumed(f_, cell), std::cref(offer))) return true;
    if (f_ == PrimeFunction::pi && offer(known_.segment(f_, cell, Grade::plain))) return true;
    const Node* plain = known_.segment(base(), cell, Grade::plain);
    if (offer_segment(plain, false)) return true;
    if (std::ranges::any_of(curves_on(cell, false), std::cref(offer))) return true;
    const Node* best = known_.segment(base(), cell);
    if (best != plain && offer_segment(best, false)) return true;
    // On a short cell, zero density gives a better Segment than curve.
    return is_long(cell) && std::ranges::any_of(curves_on(cell, true), std::cref(offer));
  }

  // The running sum goes on from the cell before, which keeps a proof short. If that alone fails the goal, it
  // starts afresh, so that it makes no difference how the cell before was proved.
  bool offer_pi_segments(const Node* theta, bool is_crude, const Offer& offer) {
    if (theta == nullptr) return false;
    const Segment& bound = theta->segment();
    const Range& cell = bound.range;
    for (const End end : {End::left, End::right}) {
      if (end == End::right && cell.to.is_infinite()) continue;
      const Point x = inner_end(cell, end);
      if (!goal_.at(bound.at(x.log_x()), x).follows()) return false;
    }
    const auto from = [&](const Node* anchor) {
      return if_possible([&] { return pi_segment_step(pool_, anchor, theta); });
    };
    const bool goes_on =
        last_proved_ != nullptr && last_proved_->rule == "theta-to-pi" && last_proved_->range.to == cell.from;
    const Node* carried = !goes_on ? nullptr : if_possible([&] {
      return carry_anchor_step(pool_, last_proved_->uses[0], last_proved_->uses[1]);
    });
    if (carried == nullptr)
      carried = is_crude ? crude_anchor_step(pool_, cell.from) : known_.anchor(cell.from, Grade::plain);
    const Node* pi = from(carried);
    if (offer(pi)) return true;
    const bool is_spoilt = pi == nullptr || !goal_.at(*pi, cell.from).follows();
    return is_spoilt && (!is_crude || cell.from == end_of_small_range()) &&
           offer(from(known_.anchor(cell.from)));
  }

  static bool is_long(const Range& cell) { return width_of(cell) >= cell.from.approximate_log(); }

  // Those for a short cell start at one of four points in an octave, so that cells share them.
  KnownBounds::Nodes curves_on(const Range& cell, bool from_zeros) {
    const double log_x = cell.from.approximate_log();
    if (cell.to.is_infinite() || (is_long(cell) && log_x >= curves_from))
      return known_.curves(f_, cell.from, from_zeros);
    if (log_x < curves_from) return {};
    const double step = power_of_two_at_most(log_x) / 4;
    KnownBounds::Nodes found = known_.curves(f_, point_near(step * std::floor(log_x / step)), from_zeros);
    std::erase_if(found, [&](const Node* curve) { return !curve->range.contains(cell); });
    return found;
  }

  // The same bounds as for a cell, at one point.
  Estimate by_step_bounds(const Point& x) {
    const Range point{x, x};
    Estimate best;
    const auto take = [&](const Node* bound) {
      return bound != nullptr && best.improve(goal_.at(*bound, x));
    };
    const auto take_segment = [&](const Node* segment) {
      if (f_ != PrimeFunction::pi || segment == nullptr) return take(segment);
      const double log_x = x.approximate_log();
      const Estimate rough = goal_.at(segment->segment().bound.ball() * (1 + 1 / x.log_x()), x);
      const bool is_clear = log_x >= curves_from && std::fabs(rough.log_miss) > most_running_sum / log_x;
      if (is_clear || segment->segment().bound > Decimal(1)) return best.improve(rough);
      return take(known_.pi_segment(point));
    };
    const bool follows = std::ranges::any_of(known_.assumed(f_, point), take) ||
                         (f_ == PrimeFunction::pi && take(known_.segment(f_, point))) ||
                         take_segment(known_.segment(base(), point, Grade::plain)) ||
                         std::ranges::any_of(curves_on(point, false), take) ||
                         take_segment(known_.segment(base(), point));
    if (!follows) take_segment(known_.chebyshev_segment(base(), point));
    return best;
  }

  bool offer_envelopes(const Range& cell, const Offer& offer) {
    const bool has_sides = cell.to.is_infinite() || shows_sides(cell.from);
    if (has_sides && std::ranges::any_of(known_.envelopes(f_, cell, Effort::sharp), std::cref(offer)))
      return true;
    return is_long(cell) && !cell.to.is_infinite() &&
           std::ranges::any_of(known_.derived_curves(f_, cell.from, true), std::cref(offer));
  }

  // The two sides of an envelope lie about sqrt(x) from those of a Segment, unless an assumed bound has but
  // one or Chebyshev's is the best.
  bool shows_sides(const Point& x, bool must_gain_much = false) {
    const Node* segment = known_.segment(base(), {x, x}, Grade::plain);
    if (segment == nullptr) segment = known_.chebyshev_segment(base(), {x, x});
    const Segment& bound = segment->segment();
    const bool is_like_a_root = certainly_lt(bound.bound.ball() * sqrt(x.x()), 10);
    if (must_gain_much ? is_like_a_root : shows_prime_powers(bound) || bound.bound > Decimal(1).shifted(-1))
      return true;
    return std::ranges::any_of(known_.assumed(base(), {x, x}), [&](const Node* bound) {
      return goal_.room_of(*bound, x).narrowest() < goal_.room_of(*segment, x).narrowest();
    });
  }

  // An envelope for pi takes many steps, so it serves only where no shorter Segment would.
  bool is_worth_envelopes(const Range& cell) {
    const Point left = inner_end(cell, End::left);
    if (cell.to.is_infinite()) return at(left).follows();
    const Point right = inner_end(cell, End::right);
    if (f_ == PrimeFunction::pi && !is_long(cell) &&
        (landmark(cell) || (by_step_bounds(left).follows() && by_step_bounds(right).follows())))
      return false;
    return at(left).follows() && at(right).follows();
  }

  KnownBounds& known_;
  NodePool& pool_;
  Route route_;
  const Goal& goal_;
  PrimeFunction f_;
  const Node* last_proved_ = nullptr;  // the bound that served last
};

}  // namespace

std::unique_ptr<Method> one_function_method(const Sources& sources, const Goal& goal) {
  return std::make_unique<OneFunction>(sources, goal);
}

}  // namespace pntcert
