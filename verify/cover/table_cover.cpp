#include "verify/cover/table_cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certs/rules/general/rules.hpp"
#include "core/numbers/parallel.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/tiers.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// What the best bound is at an end of an open cell.
std::optional<Decimal> value_at(const TableGoal& goal, const OpenCell& cell, End end) {
  const std::optional<double> miss = end == End::left ? cell.left_miss : cell.right_miss;
  if (!miss || !std::isfinite(*miss) || (end == End::right && cell.range.to.is_infinite()))
    return std::nullopt;
  const Point x = end == End::left ? cell.range.from : just_inside(cell.range, end);
  constexpr int digits = 9;
  return Decimal::round_up(goal.row_at(x).value().ball() * exp(Ball::from_double(*miss)), digits);
}

Shortfall shortfall_of(const TableGoal& goal, const OpenCell& cell, const Point& reach) {
  const std::optional<Decimal> at_start = value_at(goal, cell, End::left);
  std::optional<Decimal> needed = std::max(at_start, value_at(goal, cell, End::right));
  if (needed && !cell.is_too_weak()) needed = goal.row_at(cell.range.from);
  return {cell.range, needed, reach < cell.range.from ? at_start : std::nullopt};
}

// A range cut at every so many of the points, which lie in order within it.
std::vector<Range> batches_of(const Range& range, const std::vector<Point>& points) {
  std::vector<Range> batches{range};
  for (std::size_t i = rows_per_batch; i < points.size(); i += rows_per_batch) {
    if (!(range.from < points[i] && points[i] < range.to)) continue;
    batches.back().to = points[i];
    batches.push_back({points[i], range.to});
  }
  return batches;
}

// Proves the rows on `range` from the primes, with a step for each row.
void walk_primes(NodePool& pool, PrimeSieve& primes, const Claim& claim, const Range& range,
                 TableCover& walk) {
  const TableGoal goal(claim);
  const std::span<const TableRow> rows = rules::rows_in_force(claim.table, range);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Range part{i == 0 ? range.from : rows[i].from, i + 1 == rows.size() ? range.to : rows[i + 1].from};
    const Statement bound = step_bound(claim.function, Expr::scaled_number(rows[i].eps));
    const PrimeOutcome outcome = decide_by_primes(pool, primes, bound, part, false);
    Trial trial;
    if (outcome.kind != PrimeOutcome::Kind::holds || !goal.conclude(pool, outcome.node, part, trial))
      walk.shortfalls.push_back({part, rows[i].eps});
    walk.conclusions.insert(walk.conclusions.end(), trial.steps.begin(), trial.steps.end());
  }
}

}  // namespace

TableCover cover_table(KnownBounds& known_bounds, NodePool& pool, PrimeSieve& primes, const Claim& claim,
                       const Range& range) {
  const TableGoal goal(claim);
  const Point small = end_of_small_range();
  std::vector<Range> for_primes;
  if (range.from < small) for_primes.push_back({range.from, range.to < small ? range.to : small});
  std::vector<Range> batches;
  if (small < range.to)
    batches = batches_of({range.from < small ? small : range.from, range.to}, goal.stops());
  const Point limit = Point::at(primes.sieve_limit());
  std::vector<Cover> covers(batches.size());
  parallel_for(batches.size(), [&](std::size_t i) {
    const TableGoal own_goal(claim);
    const auto cover_with = [&](const Tier& tier, const Range& part, const CoverOptions& options) {
      return cover({*tier.bounds, pool, primes, tier.route}, own_goal, part, options);
    };
    const auto cost = [&](const Range& part) {
      return part.to <= limit ? std::exp(part.to.approximate_log()) : HUGE_VAL;
    };
    // A row may take several cells and estimates, whatever the length of its table.
    constexpr long work_per_row = 200'000;
    Allowance allowance;
    allowance.work += work_per_row * static_cast<long>(std::min(rows_per_batch, claim.table.size()));
    covers[i] =
        cover_by_tiers(tiers_of(known_bounds, {Route::step_bounds}), batches[i],
                       {.reach = limit, .seek_witness = false, .allowance = &allowance}, cover_with, cost);
  });

  TableCover walk;

  for (const Cover& part : covers) {
    walk.conclusions.insert(walk.conclusions.end(), part.conclusions.begin(), part.conclusions.end());
    for (const OpenCell& cell : part.open) {
      if (!(cell.range.to <= limit)) {
        walk.shortfalls.push_back(shortfall_of(goal, cell, limit));
      } else if (!for_primes.empty() && for_primes.back().to == cell.range.from) {
        for_primes.back().to = cell.range.to;
      } else {
        for_primes.push_back(cell.range);
      }
    }
  }
  // The rows that fall short further out are dropped first, which may spare a long walk.
  if (!walk.shortfalls.empty()) return walk;
  for (const Range& part : for_primes) {
    if (part.to <= limit) {
      walk_primes(pool, primes, claim, part, walk);
    } else {
      walk.shortfalls.push_back({part, std::nullopt});
    }
  }
  return walk;
}

ClaimText table_text(PrimeFunction f, std::vector<std::vector<std::string>> rows) {
  const std::string from = rows.front().front();
  return {"", Expr::error(f).text() + " <= eps", from, "inf", std::move(rows)};
}

}  // namespace pntcert
