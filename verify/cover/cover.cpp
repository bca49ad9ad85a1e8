#include "verify/cover/cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "verify/cover/method.hpp"
#include "verify/cover/whole_numbers.hpp"

namespace pntcert {
namespace {

// Past this many splits, or comparisons that use up their budgets, a walk gives up on the cells that are
// left.
constexpr long most_splits = 12'000;
constexpr long most_overruns = 40;
// How many more it may use up once it is sure to leave a gap.
constexpr long overruns_in_vain = 3;
// A goal that misses by a factor 10 at both ends of an octave does not follow between them.
constexpr double far_miss = 2.3;
// No cell starts beyond this log x, unless the range does.
constexpr double farthest_sample = 0x1p40;

// The length of a walk that costs this much. The reach is low where a walk is dear, as for pi(x^2).
double cheap_length(const CoverOptions& options, double cost) {
  return std::min(cost, std::exp(options.reach.approximate_log()) / 64);
}

class CoverSearch {
 public:
  CoverSearch(CellSplitter& splitter, Method& method, CoverOptions options)
      : splitter_(splitter),
        method_(method),
        options_(std::move(options)),
        cell_cost_(cheap_length(options_, method.is_dear() ? 2e8 : 1.6e7)) {}

  Cover run() {
    while (!splitter_.done() && result_.witness == nullptr) {
      const Range cell = splitter_.cell();
      const long overruns = method_.overruns();
      std::vector<const Node*> steps;
      if (!splitter_.is_lead_in()) steps = method_.conclude(cell);
      if (splitter_.is_lead_in() || !steps.empty()) {
        if (method_.spoils_next_cell() && split(std::nullopt)) continue;
        result_.conclusions.insert(result_.conclusions.end(), steps.begin(), steps.end());
      } else {
        if (refine(cell, method_.overruns() > overruns)) continue;
        leave_open(cell);
        if (options_.give_up_early && options_.reach < cell.to) break;
      }
      splitter_.advance();
    }
    return std::move(result_);
  }

 private:
  // Splits a cell that has failed, if a part of it may pass, or finds a witness in it.
  bool refine(const Range& cell, bool overran) {
    const bool out_of_reach = options_.reach < cell.from;
    if ((!out_of_reach && spares_little(cell)) || is_lost(cell, out_of_reach) || method_.is_spent(cell))
      return false;
    if (overran && split_at_weak_point(cell)) return true;
    const std::optional<Point> landmark = method_.landmark(cell);
    if (landmark || splitter_.is_composite()) return split(landmark);

    const Estimate left = method_.at(cell.from);
    if (!left.follows() && out_of_reach && options_.give_up_early) return false;
    const Estimate right = cell.to.is_infinite() ? left : method_.at(cell.to);
    const double length = splitter_.width() / cell.from.approximate_log();
    if (left.follows() && right.follows()) {
      const bool is_suspect = !overran && length < options_.resolution;
      return (is_suspect && split_at_weak_point(cell)) || split(std::nullopt);
    }
    if (left.follows() || right.follows()) {
      const double resolution = options_.is_provisional ? 1.0 / 16 : options_.resolution;
      return (!out_of_reach || length > resolution) && split(std::nullopt);
    }
    // Neither end follows. A part in between still may, unless both miss by far.
    if (std::min(left.log_miss, right.log_miss) >= far_miss) return false;
    const auto middle = [&] {
      return method_.at(point_near(cell.from.approximate_log() * (1 + length / 2)));
    };
    return (length > 1.0 / 16 || (!out_of_reach && middle().follows())) && split(std::nullopt);
  }

  // Whether the goal seems to fail all over a cell that would otherwise be cut into many. Where stronger
  // inputs are still to come, it need not fail by far.
  bool is_lost(const Range& cell, bool out_of_reach) {
    const bool is_provisional = options_.is_provisional && out_of_reach;
    const double from = cell.from.approximate_log();
    const double to = cell.to.approximate_log();
    const auto fails = [&](const Point& x) {
      return method_.at(x).log_miss > (is_provisional ? 0 : far_miss);
    };
    if (to <= 2 * from) return (is_provisional || method_.is_dear()) && fails(cell.from) && fails(cell.to);
    const double earliest = method_.is_dear() ? 0 : (is_provisional ? 128 : 0x1p17);
    if (from < earliest || 64 * from > farthest_sample || !fails(cell.from)) return false;
    const double last = std::min(to, farthest_sample);
    for (long k = std::lround(std::ceil(std::log2(from) + 0.5)); std::exp2(k) < last; k += k < 12 ? 2 : k) {
      if (!fails(point_near(std::exp2(k)))) return false;
    }
    return fails(cell.to.is_infinite() ? point_near(last) : cell.to);
  }

  // Whether a shorter cell could spare the primes less than it costs.
  bool spares_little(const Range& cell) const {
    const double start = std::exp(cell.from.approximate_log());
    const bool continues = !result_.open.empty() && result_.open.back().range.to == cell.from;
    const double walked = continues ? start - std::exp(run_start_) : 0;
    return start * std::expm1(splitter_.width()) <=
           std::max({cell_cost_, walked / 64, start * options_.resolution / 16});
  }

  bool split_at_weak_point(const Range& cell) {
    const std::optional<Point> weak = method_.weak_point(cell);
    if (!weak) return false;
    if (options_.seek_witness && (options_.claim == nullptr || options_.claim->includes(*weak)))
      result_.witness = method_.refute(*weak);
    if (result_.witness != nullptr) return true;
    if (method_.at(*weak).follows()) return false;

    if (options_.reach < *weak)
      overrun_limit_ = std::min(overrun_limit_, method_.overruns() + overruns_in_vain);
    return splitter_.split_at(*weak);
  }

  bool split(const std::optional<Point>& landmark) {
    if (landmark && splitter_.split_at(*landmark)) return true;
    const bool may_refine =
        splitter_.is_composite() || (++splits_ <= most_splits && method_.overruns() <= overrun_limit_);
    return may_refine && splitter_.split();
  }

  void leave_open(const Range& cell) {
    if (result_.open.empty() || result_.open.back().range.to != cell.from)
      run_start_ = cell.from.approximate_log();
    result_.open.push_back(method_.describe(cell));
    if (!options_.seek_witness) return;
    std::vector<Point> places{cell.from, cell.to};
    if (const auto& seen = result_.open.back().false_at) places = {seen->first};
    for (Point x : places) {
      if (result_.witness != nullptr || x.is_infinite()) continue;
      const auto is_left_out = [&] { return options_.claim != nullptr && !options_.claim->includes(x); };
      if (is_left_out()) x = point_near(x.approximate_log() * (x == cell.from ? 1 + 1e-9 : 1 - 1e-9), 12);
      if (cell.contains(x) && !is_left_out()) result_.witness = method_.refute(x);
    }
  }

  CellSplitter& splitter_;
  Method& method_;
  CoverOptions options_;
  double cell_cost_;  // of trying one, in integers sieved
  long splits_ = 0;
  long overrun_limit_ = most_overruns;
  double run_start_ = 0;  // log x where the last run of open cells starts
  Cover result_;
};

std::unique_ptr<Method> method_for(const Sources& sources, const Statement& statement, bool is_claim) {
  if (rules::PrimeInterval::match(statement)) return interval_method(sources, statement, is_claim);
  const auto is_nth_prime = [](const Term& term) { return term.function == PrimeFunction::nth_prime; };
  return std::ranges::any_of(statement.prime_terms(), is_nth_prime)
             ? next_prime_method(sources, statement, is_claim)
             : terms_method(sources, statement, is_claim);
}

}  // namespace

OpenCell Method::describe(const Range& cell) {
  OpenCell open{.range = cell, .obstacle = obstacle()};
  const double from = cell.from.approximate_log();
  for (const Point& x :
       {cell.from, cell.to.is_infinite() ? point_near(std::max(from, farthest_sample)) : cell.to}) {
    const Estimate estimate = at(x);
    open.too_weak = open.too_weak || !estimate.follows();
    open.log_miss = std::max(open.log_miss.value_or(-HUGE_VAL), estimate.log_miss);
    if (estimate.false_link && !open.false_at && cell.contains(x)) open.false_at = {x, *estimate.false_link};
  }
  return open;
}

Point end_of_small_range() { return Point::at_log(Decimal(8)); }

Cover cover(const Sources& sources, const Goal& goal, const Range& range, const CoverOptions& options) {
  CellSplitter splitter(sources.known_bounds, sources.pool, goal.function(), range, goal.stops());
  return CoverSearch(splitter, *one_function_method(sources, goal, splitter), options).run();
}

Cover cover(const Sources& sources, const Statement& statement, bool is_claim, const Range& range,
            const CoverOptions& options) {
  CoverOptions own = options;
  own.seek_witness = options.seek_witness && is_claim;
  if (statement.is_on_whole_numbers()) return cover_whole_numbers(sources, statement, is_claim, range, own);
  if (statement.is_classical()) return cover(sources, StatementGoal(statement, is_claim), range, own);
  std::unique_ptr<Method> method;
  try {
    method =
        method_for({sources.known_bounds, sources.pool, sources.primes, std::log(cheap_length(options, 3e9))},
                   statement, is_claim);
  } catch (const Refusal& refusal) {
    return {{}, {{.range = range, .obstacle = refusal.what()}}};
  }
  const std::vector<Point> no_stops;
  CellSplitter splitter(sources.known_bounds, sources.pool, std::nullopt, range, no_stops);
  return CoverSearch(splitter, *method, own).run();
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
