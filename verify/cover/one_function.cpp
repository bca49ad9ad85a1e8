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

// An envelope gains at most about this many times sqrt(x) on a Segment, and is not worth its steps for less
// than this share of the bound.
constexpr long roots_between_sides = 8;
constexpr double least_gain = 1e-8;

// About how many of the cells before a point it does not share with its neighbours.
constexpr long cells_of_an_anchor = 4;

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
    if (offer_step_bounds(cell, to_goal)) return trial;
    trial.ends_that_pass = ends_that_pass(cell);
    if (route_ == Route::envelopes && is_worth_envelopes(cell)) {
      trial.work += envelope_work;
      offer_envelopes(cell, to_goal);
    }
    return trial;
  }

  Estimate at(const Point& x) override {
    Estimate best = by_step_bounds(x);
    if (best.follows() || route_ == Route::step_bounds || !may_gain_from_sides(x, best.log_miss)) return best;
    best.work += envelope_work;
    offer_envelopes({x, x}, [&](const Node* bound) { return best.improve(goal_.at(*bound, x)); });
    return best;
  }

  // For pi it spares the running sum, which is at least about 1/log x of the bound on theta.
  bool looks_good_at(const Point& x) override {
    const Node* theta = f_ == PrimeFunction::pi ? known_.segment(base(), {x, x}, Grade::plain) : nullptr;
    return theta != nullptr && least_for_pi(*theta, x).follows();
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
    // On a cell this short, relative to log x, the gaps of its rows can still be told from its ends.
    constexpr double short_cell = 1.0 / 64;
    const double from = cell.from.approximate_log();
    const std::optional<Decimal> first = goal_.row_at(cell.from);
    if (!first || from < far_rows || width_of(cell) > short_cell * from) return false;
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
    // Chebyshev's bound is not worth a new sum where a better one follows.
    const bool has_better = is_crude && end_of_small_range() < cell.from &&
                            better_segment(theta, known_.segment(base(), cell, Grade::plain)) != theta;
    return is_spoilt && !has_better && offer(from(known_.anchor(cell.from)));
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

  Estimate least_for_pi(const Node& theta, const Point& x) const {
    return goal_.at(theta.segment().bound.ball() * (1 + 1 / x.log_x()), x);
  }

  // Whether a bound on the base leaves no doubt about the running sum for pi.
  bool is_clear(const Estimate& by_base, const Point& x) const {
    const double log_x = x.approximate_log();
    return f_ != PrimeFunction::pi ||
           (log_x >= curves_from && std::fabs(by_base.log_miss) > most_running_sum / log_x);
  }

  std::vector<End> ends_that_pass(const Range& cell) {
    std::vector<End> ends;
    const Node* segment = cell.to.is_infinite() ? nullptr : known_.segment(base(), cell);
    for (const End end : segment != nullptr ? std::vector{End::left, End::right} : std::vector<End>{}) {
      const Point x = inner_end(cell, end);
      const Estimate estimate = goal_.at(segment->segment().at(x.log_x()), x);
      if (estimate.follows() && is_clear(estimate, x)) ends.push_back(end);
    }
    return ends;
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
      const Estimate rough = least_for_pi(*segment, x);
      // Only the last tier describes gaps, so on this route a statement that fails needs no exact factor.
      const bool fails = !rough.follows() && route_ == Route::step_bounds && !goal_.row_at(x);
      if (fails || is_clear(rough, x) || rough.log_miss > best.log_miss) return best.improve(rough);
      best.work += cells_of_an_anchor * step_bound_work;
      return take(if_possible([&] { return pi_segment_step(pool_, known_.anchor(x), segment); }));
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
    const bool has_sides = cell.to.is_infinite() || may_gain_from_sides(cell.from, 0);
    if (has_sides && std::ranges::any_of(known_.envelopes(f_, cell), std::cref(offer))) return true;
    return is_long(cell) && !cell.to.is_infinite() &&
           std::ranges::any_of(known_.derived_curves(f_, cell.from, true), std::cref(offer));
  }

  // Whether an envelope may make up for this miss of the step bounds. Its two sides lie about sqrt(x) from
  // those of a Segment, unless an assumed bound is itself lopsided, as Chebyshev's is.
  bool may_gain_from_sides(const Point& x, double log_miss) {
    const Node* segment = known_.segment(base(), {x, x}, Grade::plain);
    if (segment == nullptr || segment->segment().bound > Decimal(1).shifted(-1))
      return log_miss < far_miss || log_miss == HUGE_VAL;
    const double gain = (roots_between_sides / (segment->segment().bound.ball() * sqrt(x.x()))).approximate();
    if (gain > std::clamp(log_miss, least_gain, 1.0)) return true;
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
