#include "verify/cover/cover.hpp"

#include <algorithm>
#include <utility>

#include "verify/bounds/cell_splitter.hpp"

namespace pntcert {
namespace {

// Past this many splits, a walk gives up on the cells that are left.
constexpr long most_splits = 12'000;
// A cell shorter than this, in log x, adds no slack worth removing to the running sum for pi.
constexpr double finest_lead_in = 1.0 / 64;

class CoverSearch {
 public:
  CoverSearch(KnownBounds& known_bounds, NodePool& pool, const Goal& goal, const Range& range,
              const CoverOptions& options)
      : known_bounds_(known_bounds),
        pool_(pool),
        goal_(goal),
        options_(options),
        splitter_(known_bounds, pool, goal.function(), range, goal.stops()) {}

  Cover run() {
    while (!splitter_.done() && result_.witness == nullptr) {
      tried_.clear();
      const std::vector<const Node*> steps = splitter_.is_lead_in() ? std::vector<const Node*>{} : conclude();
      const bool settled = splitter_.is_lead_in() || !steps.empty();
      if ((settled ? spoils_next_cell() : is_worth_splitting()) && split()) continue;
      result_.conclusions.insert(result_.conclusions.end(), steps.begin(), steps.end());
      if (!settled) leave_open();
      if (!settled && gives_up()) break;
      splitter_.advance();
    }
    return std::move(result_);
  }

 private:
  std::vector<const Node*> conclude() {
    const Range cell = splitter_.cell();
    const std::optional<PrimeFunction> f = goal_.function();
    if (!f) return goal_.conclude(pool_, nullptr, cell);
    std::vector<const Node*> steps;
    const auto works = [&](const Node* premise) {
      if (premise == nullptr) return false;
      tried_.push_back(premise);
      steps = goal_.conclude(pool_, premise, cell);
      return !steps.empty();
    };
    // On a short cell, zero density gives a better Segment than curve.
    const bool is_long = splitter_.width() >= cell.from.approximate_log();
    const bool found = std::ranges::any_of(known_bounds_.assumed(*f, cell), works) ||
                       works(splitter_.segment()) || works(known_bounds_.one_sided(*f, cell)) ||
                       std::ranges::any_of(known_bounds_.derived_curves(*f, cell.from, is_long), works);
    return found ? steps : std::vector<const Node*>{};
  }

  bool follows_from(const std::optional<Decimal>& value, const Point& x) const {
    const std::optional<PrimeFunction> f = goal_.function();
    return f && value && goal_.follows_at(Envelope::of(Segment{*f, {x, x}, *value, {}}), x);
  }

  // Whether the goal would follow on a very short cell from x, where the step bounds have this value.
  bool follows_after(const Point& x, const std::optional<Decimal>& value) const {
    const std::optional<PrimeFunction> f = goal_.function();
    if (!f) return goal_.follows_at(std::nullopt, x);
    const auto works = [&](const Node* bound) {
      return bound != nullptr && x < bound->range.to && goal_.follows_at(envelope_of(bound->fact), x);
    };
    return follows_from(value, x) || std::ranges::any_of(known_bounds_.assumed(*f, {x, x}), works) ||
           works(known_bounds_.one_sided(*f, {x, Point::infinity()})) ||
           std::ranges::any_of(known_bounds_.derived_curves(*f, x, false), works);
  }

  // A long cell overstates the running sum for pi, which may be all that fails the next cell.
  bool spoils_next_cell() {
    if (goal_.function() != PrimeFunction::pi || splitter_.is_last()) return false;
    if (splitter_.is_coarse_lead_in()) return true;
    const Point end = splitter_.cell().to;
    return splitter_.width() > finest_lead_in && splitter_.reaches_range() &&
           !follows_after(end, splitter_.value_at_right());
  }

  bool gives_up() const { return options_.give_up_early && options_.sieve_limit < splitter_.cell().to; }

  bool is_worth_splitting() {
    if (splitter_.is_composite()) return true;
    const Range cell = splitter_.cell();
    // What a shorter cell could spare the primes is less than it costs.
    if (cell.to <= options_.sieve_limit &&
        splitter_.width() <= (cell.to.approximate_log() < 18 ? 0.25 : 1.0 / 64))
      return false;
    const double length = splitter_.width() / cell.from.approximate_log();
    const std::optional<Decimal> left = splitter_.value_at_left();
    const std::optional<Decimal> right = splitter_.value_at_right();
    const bool left_follows = follows_after(cell.from, left);
    if (!left_follows && gives_up()) return false;
    const bool right_follows = splitter_.is_last() ? left_follows : follows_after(cell.to, right);
    if (left_follows && right_follows) return true;
    if (left_follows || right_follows) return length > options_.resolution;
    // Neither end follows. A part in between still may, unless both miss by far.
    const auto is_close = [&](const std::optional<Decimal>& value, const Point& x) {
      return value && follows_from(value->shifted(-1), x);
    };
    return length > 1.0 / 16 && (is_close(left, cell.from) || is_close(right, cell.to));
  }

  bool split() {
    return (splitter_.is_composite() || (++splits_ <= most_splits && !goal_.is_exhausted())) &&
           splitter_.split();
  }

  void leave_open() {
    const Range cell = splitter_.cell();
    const auto fails_at = [&](const Point& x) {
      const auto works = [&](const Node* bound) { return goal_.follows_at(envelope_of(bound->fact), x); };
      return !x.is_infinite() && std::ranges::none_of(tried_, works);
    };
    result_.open.push_back({cell, tried_, fails_at(cell.from) || fails_at(cell.to)});
    if (!options_.seek_witness) return;
    for (const Point& x : {cell.from, cell.to}) {
      for (const Node* premise : goal_.function() ? tried_ : std::vector<const Node*>{nullptr}) {
        if (result_.witness == nullptr && !x.is_infinite()) result_.witness = goal_.refute(pool_, premise, x);
      }
    }
  }

  KnownBounds& known_bounds_;
  NodePool& pool_;
  const Goal& goal_;
  CoverOptions options_;
  CellSplitter splitter_;
  std::vector<const Node*> tried_;
  long splits_ = 0;
  Cover result_;
};

}  // namespace

Point end_of_small_range() { return Point::at_log(Decimal(8)); }

Cover cover(KnownBounds& known_bounds, NodePool& pool, const Goal& goal, const Range& range,
            const CoverOptions& options) {
  return CoverSearch(known_bounds, pool, goal, range, options).run();
}

}  // namespace pntcert
