#include "verify/cover/table_cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certs/rules/general/rules.hpp"
#include "core/numbers/parallel.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/tiers.hpp"
#include "verify/primes/propose.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

constexpr std::size_t rows_per_batch = 400;

std::optional<Decimal> needed_on(const OpenCell& cell) {
  for (const Node* bound : cell.tried) {
    if (const auto* segment = std::get_if<Segment>(&bound->fact))
      return Decimal::round_up(segment->largest(cell.range), 10);
  }
  return std::nullopt;
}

std::optional<Decimal> least_at_start(const OpenCell& cell) {
  double least = HUGE_VAL;
  for (const Node* bound : cell.tried)
    least = std::min(least, ErrorEstimate(bound->fact).at(cell.range.from.approximate_log()).widest());
  return std::isfinite(least) ? std::optional(Decimal::round_down(exp(Ball::from_double(least)), 9))
                              : std::nullopt;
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
    std::vector<const Node*> steps;
    if (outcome.kind == PrimeOutcome::Kind::holds) steps = goal.conclude(pool, outcome.node, part);
    if (steps.empty()) walk.shortfalls.push_back({part, rows[i].eps});
    walk.conclusions.insert(walk.conclusions.end(), steps.begin(), steps.end());
  }
}

}  // namespace

std::vector<Range> batches_of(const Range& range, const std::vector<Point>& points) {
  std::vector<Range> batches{range};
  for (std::size_t i = rows_per_batch; i < points.size(); i += rows_per_batch) {
    if (!(range.from < points[i] && points[i] < range.to)) continue;
    batches.back().to = points[i];
    batches.push_back({points[i], range.to});
  }
  return batches;
}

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
    const auto cover_with = [&](KnownBounds& tier, const Range& part, const CoverOptions& options) {
      return cover({tier, pool, primes}, goal, part, options);
    };
    const auto cost = [&](const Range& part) {
      return part.to <= limit ? std::exp(part.to.approximate_log()) : HUGE_VAL;
    };
    covers[i] =
        cover_by_tiers(known_bounds, batches[i], {.reach = limit, .seek_witness = false}, cover_with, cost);
  });

  TableCover walk;

  for (const Cover& part : covers) {
    walk.conclusions.insert(walk.conclusions.end(), part.conclusions.begin(), part.conclusions.end());
    for (const OpenCell& cell : part.open) {
      if (!(cell.range.to <= limit)) {
        walk.shortfalls.push_back(
            {cell.range, needed_on(cell), limit < cell.range.from ? least_at_start(cell) : std::nullopt});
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
