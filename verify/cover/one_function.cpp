// A goal on one of pi, theta and psi at x. It has cheaper premises than the envelopes that serve any term: an
// assumed bound as it stands, a Segment, or a curve, each with the rule `compare`.
#include <algorithm>
#include <cmath>
#include <map>

#include "verify/cover/method.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

// A cell shorter than this, in log x, adds no slack worth removing to the running sum for pi.
constexpr double finest_lead_in = 1.0 / 64;
// Below this log x, a short cell has better Segments than any curve.
constexpr double first_curve = 256;

class OneFunction final : public Method {
 public:
  OneFunction(const Sources& sources, const Goal& goal, CellSplitter& splitter)
      : known_bounds_(sources.known_bounds), pool_(sources.pool), goal_(goal), splitter_(splitter) {}

  std::vector<const Node*> conclude(const Range& cell) override {
    tried_.clear();
    const std::optional<PrimeFunction> f = goal_.function();
    if (!f) return goal_.conclude(pool_, nullptr, cell);
    std::vector<const Node*> steps;
    // What is too close for one premise mostly is for the next. After the first time, the search looks for a
    // window.
    const long allowed = goal_.overruns() == 0 ? 0 : goal_.overruns() + (cell.to.is_infinite() ? 8 : 1);
    const auto works = [&](const Node* premise) {
      if (premise == nullptr || goal_.overruns() > allowed || std::ranges::count(tried_, premise) > 0)
        return false;
      tried_.push_back(premise);
      steps = goal_.conclude(pool_, premise, cell);
      return !steps.empty();
    };
    if (std::ranges::any_of(known_bounds_.assumed(*f, cell), works) || works(splitter_.segment()))
      return steps;
    const Node* segment = splitter_.segment();
    const std::optional<Decimal> size =
        segment != nullptr ? std::optional(segment->segment().bound) : std::nullopt;
    if ((cell.to.is_infinite() || (sides_may_differ(cell.from, size) && is_worth_both_sides(cell))) &&
        std::ranges::any_of(known_bounds_.envelopes(*f, cell, Effort::sharp), works))
      return steps;
    // On a short cell, zero density gives a better Segment than curve.
    const bool is_long = splitter_.width() >= cell.from.approximate_log();

    return std::ranges::any_of(
               is_long ? known_bounds_.derived_curves(*f, cell.from, true) : curves_below(cell.from, size),
               works)
               ? steps
               : std::vector<const Node*>{};
  }

  Estimate at(const Point& x) override {
    const std::optional<Decimal> value = value_at(x);
    if (follows_after(x, value)) return {-1};
    return {value && follows_from(value->shifted(-1), x) ? 1 : HUGE_VAL};
  }

  long overruns() const override { return goal_.overruns(); }
  bool is_dear() const override { return false; }

  // A row claims its bound from its start on, so one point can fail many rows. Short cells keep their gaps
  // exact.
  bool is_spent(const Range& cell) override {
    const double from = cell.from.approximate_log();
    const std::optional<Decimal> eps = goal_.first_row(cell);
    if (!eps || from < 64 || splitter_.width() > from / 64) return false;
    if (!splitter_.is_composite()) return !follows_after(cell.from, value_at(cell.from));
    const std::optional<Decimal> value = value_at(cell.to);
    return eps < value && !follows_after(cell.to, value) && curves_below(cell.to, eps).empty();
  }

  OpenCell describe(const Range& cell) override {
    const auto fails_at = [&](const Point& x) {
      const auto works = [&](const Node* bound) {
        const auto* segment = std::get_if<Segment>(&bound->fact);
        return segment != nullptr ? follows_from(Decimal::round_up(segment->at(x.log_x()), 12), x)
                                  : goal_.follows_at(envelope_of(bound->fact), x);
      };
      return !x.is_infinite() && std::ranges::none_of(tried_, works);
    };
    return {cell, tried_, fails_at(cell.from) || fails_at(cell.to)};
  }

  std::optional<Point> weak_point(const Range& cell) override {
    return goal_.weak_point(tried_.empty() ? nullptr : tried_.back(), cell);
  }

  const Node* refute(const Point& x) override {
    for (const Node* premise : goal_.function() ? tried_ : std::vector<const Node*>{nullptr}) {
      if (const Node* witness = goal_.refute(pool_, premise, x)) return witness;
    }
    return nullptr;
  }

  // A long cell overstates the running sum for pi, which may be all that fails the next cell.
  bool spoils_next_cell() override {
    if (goal_.function() != PrimeFunction::pi || splitter_.is_last()) return false;
    if (splitter_.is_coarse_lead_in()) return true;
    const Point end = splitter_.cell().to;
    if (splitter_.width() <= finest_lead_in || !splitter_.reaches_range()) return false;
    const std::optional<Decimal> value = splitter_.value_at_right();
    if (follows_after(end, value)) return false;
    // The running sum cannot take back more than its own share of the bound, which is near 1/log x after a
    // short cell.
    const double log_x = end.approximate_log();
    const Ball kept = Ball::from_double(log_x > 64 && splitter_.width() <= 16 ? 1 - 4 / log_x : 0.1);
    return !value || follows_from(Decimal::round_down(value->ball() * kept, 10), end);
  }

 private:
  // The two sides lie about sqrt(x) apart from those of a Segment, which is lost in a far larger bound.
  static bool sides_may_differ(const Point& x, const std::optional<Decimal>& bound) {
    return !bound || x.approximate_log() / 2 + std::log(10) * static_cast<double>(bound->magnitude()) < 20;
  }

  // For pi they take many steps, so they serve only where no shorter Segment would.
  bool is_worth_both_sides(const Range& cell) {
    if (goal_.function() != PrimeFunction::pi) return true;
    if (splitter_.is_composite()) return false;
    return !follows_from(value_at(cell.from), cell.from) || !follows_from(value_at(cell.to), cell.to);
  }

  // The curves that are below a Segment's bound at x. They start at one of four points in an octave, as each
  // start costs several comparisons.
  std::vector<const Node*> curves_below(const Point& x, const std::optional<Decimal>& bound) {
    const double log_x = x.approximate_log();
    if (log_x < first_curve) return {};
    const double step = std::exp2(std::floor(std::log2(log_x)) - 2);
    std::vector<const Node*> curves = known_bounds_.derived_curves(
        goal_.function().value(), point_near(step * std::floor(log_x / step)), false);
    const double level = bound ? log(bound->ball()).approximate() : HUGE_VAL;
    std::erase_if(curves, [&](const Node* curve) {
      return !curve->range.contains(x) ||
             sizes_.try_emplace(curve, curve->fact).first->second.at(log_x).narrowest() >= level;
    });
    return curves;
  }

  // The best Segment's bound just after x.
  std::optional<Decimal> value_at(const Point& x) {
    const std::optional<PrimeFunction> f = goal_.function();
    if (x == splitter_.cell().from) return splitter_.value_at_left();
    if (x == splitter_.cell().to && !splitter_.is_last()) return splitter_.value_at_right();
    if (!f) return std::nullopt;
    for (const Node* bound : known_bounds_.envelopes(*f, {x, x}, Effort::quick)) {
      const auto* segment = std::get_if<Segment>(&bound->fact);
      if (segment != nullptr) return Decimal::round_up(segment->at(x.log_x()), 10);
    }
    return std::nullopt;
  }

  bool follows_from(const std::optional<Decimal>& value, const Point& x) const {
    const std::optional<PrimeFunction> f = goal_.function();
    return f && value && goal_.allows(*value, x);
  }

  // Whether the goal would follow on a very short cell from x, where the step bounds have this value.
  bool follows_after(const Point& x, const std::optional<Decimal>& value) {
    const std::optional<PrimeFunction> f = goal_.function();
    if (!f) return goal_.follows_at(std::nullopt, x);
    const bool ends_walk = splitter_.is_last() && x == splitter_.cell().to;
    const auto works = [&](const Node* bound) {
      return (ends_walk || x < bound->range.to) && goal_.follows_at(envelope_of(bound->fact), x);
    };
    if (follows_from(value, x) || std::ranges::any_of(known_bounds_.assumed(*f, {x, x}), works)) return true;
    const double log_x = x.approximate_log();

    if (std::ranges::any_of(curves_below(x, value), works)) return true;
    if (!sides_may_differ(x, value)) return false;
    // Where the bound is far above sqrt(x), a side of it gains little.
    const bool is_wide = value && log_x / 2 + std::log(10) * static_cast<double>(value->magnitude()) > 2;
    if (is_wide && !follows_from(value->shifted(-1), x)) return false;
    const Range after{x, ends_walk ? x : point_near(log_x * (1 + 1e-9), 12)};
    return std::ranges::any_of(known_bounds_.envelopes(*f, after, Effort::sharp), works);
  }

  KnownBounds& known_bounds_;
  NodePool& pool_;
  const Goal& goal_;
  CellSplitter& splitter_;
  std::vector<const Node*> tried_;
  std::map<const Node*, ErrorEstimate> sizes_;
};

}  // namespace

std::unique_ptr<Method> one_function_method(const Sources& sources, const Goal& goal,
                                            CellSplitter& splitter) {
  return std::make_unique<OneFunction>(sources, goal, splitter);
}

}  // namespace pntcert
