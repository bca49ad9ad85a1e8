// Engine::best_bound and Engine::best_table.
#include <algorithm>
#include <utility>

#include "core/numbers/parallel.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/goal.hpp"
#include "verify/cover/lowest_bounds.hpp"
#include "verify/cover/table_cover.hpp"
#include "verify/engine/engine.hpp"
#include "verify/engine/sharpen.hpp"

namespace pntcert {
namespace {

// From a point up to here, the walk over the primes that gives the true bound takes about a second.
bool is_for_primes(const Point& from, const PrimeSieve& primes) {
  return from <= Point::at(std::min<std::uint64_t>(1'000'000'000, primes.sieve_limit()));
}

std::vector<const Node*> conclusions_from(const std::vector<const Node*>& segments, const Goal& goal,
                                          NodePool& pool, const Point& from) {
  std::vector<const Node*> conclusions;
  for (const Node* segment : segments) {
    if (segment->range.from < from) continue;
    Trial trial;
    goal.conclude(pool, segment, segment->range, trial);
    conclusions.insert(conclusions.end(), trial.steps.begin(), trial.steps.end());
  }
  return conclusions;
}

}  // namespace

BestBound Engine::best_bound(PrimeFunction f, const Range& range, int digits, const Inputs& inputs) {
  NodePool pool;
  const LowestBounds found = lowest_bounds(known_bounds(inputs), pool, f, {range.from}, range.to, digits);
  const std::optional<Decimal>& bound = found.bounds.front();
  if (bound && !is_for_primes(range.from, primes_)) {
    const Statement statement = step_bound(f, Expr::scaled_number(*bound));
    const std::vector<const Node*> steps =
        conclusions_from(found.segments, StatementGoal(statement), pool, range.from);
    Decision decision = self_check(assemble(Verdict::proved, claim_text(statement, range), steps));
    return {decision.verdict() == Verdict::proved ? bound : std::nullopt, std::move(decision)};
  }
  Sharpened best = sharpen_constant(*this, step_bound(f, Expr::letter("A")), range, digits, inputs);
  return {best.value ? std::optional(Decimal::parse(*best.value)) : std::nullopt, std::move(best.decision)};
}

BestTable Engine::best_table(PrimeFunction f, const std::vector<Point>& points, int digits,
                             const Inputs& inputs) {
  const auto first_large =
      std::ranges::partition_point(points, [&](const Point& p) { return is_for_primes(p, primes_); });
  const std::vector<Point> large(first_large, points.end());
  const std::size_t small = points.size() - large.size();
  NodePool pool;
  const LowestBounds found =
      large.empty() ? LowestBounds{}
                    : lowest_bounds(known_bounds(inputs), pool, f, large, Point::infinity(), digits);
  BestTable result{std::vector<std::optional<Decimal>>(small), {}};
  parallel_for(small, [&](std::size_t i) {
    result.bounds[i] = best_bound(f, {points[i], Point::infinity()}, digits, inputs).bound;
  });
  result.bounds.insert(result.bounds.end(), found.bounds.begin(), found.bounds.end());

  std::vector<std::vector<std::string>> rows;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (const std::optional<Decimal>& bound = result.bounds[i])
      rows.push_back({points[i].text(), bound->text()});
  }
  if (rows.empty()) {
    result.decision = decide(claim_text(step_bound(f, 1), {points.back(), Point::infinity()}), inputs);
    return result;
  }
  ClaimText text = table_text(f, std::move(rows));
  const Claim claim = Claim::read(text);
  const Point seam = large.empty() ? Point::infinity() : large.front();
  std::vector<const Node*> steps;
  if (claim.range.from < seam)
    steps = cover_table(known_bounds(inputs), pool, primes_, claim, {claim.range.from, seam}).conclusions;
  for (const Node* step : conclusions_from(found.segments, TableGoal(claim), pool, claim.range.from))
    steps.push_back(step);
  result.decision = self_check(assemble(Verdict::proved, std::move(text), steps));
  if (result.decision.verdict() != Verdict::proved) result.bounds.assign(points.size(), std::nullopt);
  return result;
}

}  // namespace pntcert
