#include "verify/cover/cover.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "verify/cover/method.hpp"
#include "verify/cover/whole_numbers.hpp"

namespace pntcert {
namespace {

// The sieve takes about as long for this many integers as a comparison for one unit of its budget.
constexpr double integers_per_work = 2'000;
// An edge within the reach of the primes is not sought more closely than this share of the walk up to it.
constexpr double share_of_walk = 1.0 / 64;
// The resolution is relative to log x, and within the reach of the primes this much finer in x.
constexpr double finer_in_reach = 16;
// A comparison at a high order takes about as long as sieving this far.
constexpr double high_order_in_integers = 3e9;
// Up to this log x the inputs change their shape within an octave or two, and past it hardly at all.
constexpr double shapes_settle = 0x1p12;

// About how many points of a long cell are looked at before it is given up.
constexpr double most_probes = 12;

// The length of a walk that costs this much. The reach is low where a walk is dear, as for pi(x^2).
double cheap_length(const CoverOptions& options, double cost) {
  return std::min(cost, std::exp(options.reach.approximate_log()) * share_of_walk);
}

class CoverSearch {
 public:
  CoverSearch(const KnownBounds& known_bounds, Method& method, const Range& range,
              const CoverOptions& options)
      : known_bounds_(known_bounds),
        method_(method),
        range_(range),
        options_(options),
        allowance_(options.allowance != nullptr ? *options.allowance : own_allowance_),
        farthest_(farthest_cut(range.from)) {}

  Cover run() {
    if (options_.doubtful && range_.contains(*options_.doubtful) && gives_up_at(*options_.doubtful, range_))
      return std::move(result_);
    std::vector<Range> pending{range_};
    while (!pending.empty() && result_.witness == nullptr && !result_.gave_up_at) {
      const Range cell = pending.back();
      pending.pop_back();
      if (const std::optional<Point> cut = settle(cell))
        pending.insert(pending.end(), {{*cut, cell.to}, {cell.from, *cut}});
    }
    return std::move(result_);
  }

 private:
  // Proves the goal on the cell, refutes it, or leaves the cell open; or else says where to cut it.
  std::optional<Point> settle(const Range& cell) {
    if (allowance_.work <= 0) {
      leave_open({.range = cell, .obstacle = "the search used up its budget of work before it came here"});
      return std::nullopt;
    }
    const Trial trial = method_.conclude(cell);
    allowance_.work -= method_.work() + trial.work;
    if (trial.is_proved()) {
      result_.conclusions.insert(result_.conclusions.end(), trial.steps.begin(), trial.steps.end());
      return std::nullopt;
    }
    for (const End end : trial.ends_that_pass)
      estimates_.try_emplace(end_of(cell, end).text(), Estimate::holds());
    if (options_.give_up_early) {
      if (gives_up_at(end_of(cell, End::left), cell)) return std::nullopt;
      if (!cell.to.is_infinite() && gives_up_at(end_of(cell, End::right), cell)) return std::nullopt;
    }
    if (trial.weak_point && finds_witness(*trial.weak_point)) return std::nullopt;
    std::optional<Point> cut = cut_for(cell, trial);
    if (!cut) leave_open(described(cell, trial));
    return cut;
  }

  // Where to cut a cell that has failed, if a part of it may pass.
  std::optional<Point> cut_for(const Range& cell, const Trial& trial) {
    const bool is_in_reach = cell.from <= options_.reach;
    if ((is_in_reach && spares_little(cell)) || method_.is_spent(cell) || is_lost(cell)) return std::nullopt;
    if (trial.weak_point && !at(*trial.weak_point).follows()) return trial.weak_point;
    if (std::optional<Point> cut = method_.landmark(cell)) return cut;
    if (std::optional<Point> cut = octave_cut(cell, farthest_)) return cut;
    if (std::optional<Point> cut = middle_point(known_bounds_.row_starts(), cell)) return cut;
    std::optional<Point> middle = middle_cut(cell);
    if (!middle) return std::nullopt;

    const Estimate left = at(end_of(cell, End::left));
    const Estimate right = at(end_of(cell, End::right));
    const double length = width_of(cell) / cell.from.approximate_log();
    bool may_help = true;
    if (left.follows() != right.follows()) {
      may_help = is_in_reach || length > options_.resolution;
    } else if (!left.follows()) {
      // A convex miss falls at most as far below its value in the middle as it rises above it at an end.
      const Estimate between = at(*middle);
      may_help = between.follows() ||
                 (2 * between.log_miss < std::max(left.log_miss, right.log_miss) &&
                  std::min(left.log_miss, right.log_miss) < far_miss && length > options_.resolution);
    }
    return may_help ? middle : std::nullopt;
  }

  // Whether the goal fails all over a cell that would otherwise be cut into many. Where the inputs still
  // change their shape it must fail by far, and step bounds are cheap enough there to be cut in any case.
  bool is_lost(const Range& cell) {
    const double from = cell.from.approximate_log();
    const double last = std::min(cell.to.approximate_log(), farthest_);
    const bool is_settled = from >= shapes_settle && last > 2 * from;
    if (method_.work() <= step_bound_work && !is_settled) return false;
    const auto misses = [&](const Point& x) { return at(x).log_miss > (is_settled ? 0 : far_miss); };
    if (!misses(end_of(cell, End::left)) || !misses(end_of(cell, End::right))) return false;
    const double stride = std::max(2.0, power_of_two_at_most(std::pow(last / from, 1.0 / most_probes)));
    const double first = power_of_two_at_most(stride * from);
    for (int k = 0; last > 2 * from && first * std::pow(stride, k) < last; ++k) {
      if (!misses(point_near(first * std::pow(stride, k)))) return false;
    }
    return true;
  }

  // Whether a shorter cell could spare the primes less than it costs.
  bool spares_little(const Range& cell) {
    const double start = std::exp(cell.from.approximate_log());
    const double length = start * std::expm1(width_of(cell));
    const double cost = cheap_length(options_, static_cast<double>(method_.work()) * integers_per_work);
    if (length <= std::max(cost, start * options_.resolution / finer_in_reach)) return true;
    const double walked = start - std::exp(range_.from.approximate_log());
    return cell.to <= options_.reach && length <= walked * share_of_walk &&
           !at(end_of(cell, End::left)).follows();
  }

  Point end_of(const Range& cell, End end) const {
    if (end == End::left || !cell.to.is_infinite()) return method_.inner_end(cell, end);
    return point_near(std::max(farthest_, 2 * cell.from.approximate_log()));
  }

  Estimate at(const Point& x) {
    const auto [found, is_new] = estimates_.try_emplace(x.text());
    if (is_new) {
      found->second = method_.at(x);
      allowance_.work -= method_.work() + found->second.work;
    }
    return found->second;
  }

  bool gives_up_at(const Point& x, const Range& cell) {
    if (!options_.give_up_early || !(options_.reach < x)) return false;
    if (!estimates_.contains(x.text()) && method_.looks_good_at(x)) return false;
    const Estimate estimate = at(x);
    if (estimate.follows()) return false;
    result_.open.push_back({.range = cell, .left_miss = estimate.log_miss});
    if (estimate.false_link) {
      result_.open.back().false_at = {x, *estimate.false_link};
      finds_witness(x);
    }
    result_.gave_up_at = x;
    return true;
  }

  bool finds_witness(const Point& x) {
    if (options_.seek_witness && result_.witness == nullptr &&
        (options_.claim == nullptr || options_.claim->includes(x)))
      result_.witness = method_.refute(x);
    return result_.witness != nullptr;
  }

  OpenCell described(const Range& cell, const Trial& trial) {
    if (!trial.has_bounds)
      return {.range = cell, .obstacle = "the inputs give no bound on one of its terms here"};
    OpenCell open{.range = cell, .obstacle = trial.failure.reason()};
    for (const End end : {End::left, End::right}) {
      const Point x = end_of(cell, end);
      const Estimate estimate = at(x);
      (end == End::left ? open.left_miss : open.right_miss) = estimate.log_miss;
      if (!estimate.false_link) continue;
      if (!open.false_at) open.false_at = {x, *estimate.false_link};
      // The end itself is the shorter to write, if the claim speaks of it.
      const Point& exact = end == End::left ? cell.from : cell.to;
      if (exact.is_infinite() || !finds_witness(exact))
        finds_witness(x == exact ? just_inside(cell, end) : x);
    }
    return open;
  }

  void leave_open(OpenCell cell) {
    if (options_.give_up_early && options_.reach < cell.range.to) result_.gave_up_at = cell.range.from;
    result_.open.push_back(std::move(cell));
  }

  const KnownBounds& known_bounds_;
  Method& method_;
  const Range& range_;
  const CoverOptions& options_;
  Allowance own_allowance_;
  Allowance& allowance_;
  double farthest_;
  std::map<std::string, Estimate> estimates_;  // by the text of the point
  Cover result_;
};

std::unique_ptr<Method> method_for(const Sources& sources, const Statement& statement, bool is_claim) {
  if (rules::PrimeInterval::match(statement)) return interval_method(sources, statement, is_claim);
  const auto is_on_next_primes = [&] { return !rules::NextPrimes::of(statement).primes.empty(); };
  return if_possible(is_on_next_primes) ? next_prime_method(sources, statement, is_claim)
                                        : terms_method(sources, statement, is_claim);
}

}  // namespace

Cover cover(const Sources& sources, const Goal& goal, const Range& range, const CoverOptions& options) {
  return CoverSearch(sources.known_bounds, *one_function_method(sources, goal), range, options).run();
}

Cover cover(const Sources& sources, const Statement& statement, bool is_claim, const Range& range,
            const CoverOptions& options) {
  CoverOptions own = options;
  own.seek_witness = options.seek_witness && is_claim;
  Sources priced = sources;
  priced.log_cheap = std::log(cheap_length(options, high_order_in_integers));
  Cover found;
  // A method refuses a statement of a form that it does not take.
  const Outcome taken = outcome_of([&] {
    if (has_plain_real_form(statement)) {
      found = cover_whole_numbers(sources, statement, is_claim, range, own);
    } else if (statement.is_classical() && statement.function()) {
      found = cover(sources, StatementGoal(statement, is_claim), range, own);
    } else {
      found = CoverSearch(sources.known_bounds, *method_for(priced, statement, is_claim), range, own).run();
    }
  });
  return taken ? found : Cover{.open = {{.range = range, .obstacle = taken.reason()}}};
}

std::vector<std::span<const OpenCell>> runs_of(const std::vector<OpenCell>& open) {
  std::vector<std::span<const OpenCell>> runs;
  for (auto first = open.begin(); first != open.end();) {
    auto end = first + 1;
    while (end != open.end() && end->range.from == (end - 1)->range.to) ++end;
    runs.emplace_back(first, end);
    first = end;
  }
  return runs;
}

std::vector<std::vector<const Node*>> runs_of(const std::vector<const Node*>& steps) {
  std::vector<std::vector<const Node*>> runs;
  for (const Node* step : steps) {
    if (runs.empty() || runs.back().back()->range.to != step->range.from) runs.emplace_back();
    runs.back().push_back(step);
  }
  return runs;
}

}  // namespace pntcert
