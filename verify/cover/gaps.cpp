#include "verify/cover/gaps.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/compare/implication.hpp"
#include "verify/primes/propose.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

// The logarithm of the factor by which the best of the cell's bounds misses at x.
std::optional<double> log_miss(const ErrorEstimate& claim, const OpenCell& cell, const Point& x) {
  const Room allowed = claim.at(x.approximate_log());
  std::optional<double> least;
  for (const Node* bound : cell.tried) {
    const std::optional<double> margin =
        log_margin(allowed, ErrorEstimate(bound->fact).at(x.approximate_log()));
    if (margin && !std::isnan(*margin) && (!least || -*margin < *least)) least = -*margin;
  }
  return least;
}

std::string worst_factor(const Statement& statement, std::span<const OpenCell> cells) {
  const ErrorEstimate claim(statement);
  std::optional<double> worst;
  bool still_growing = false;
  for (const OpenCell& cell : cells) {
    if (cell.range.to.is_infinite() && cells.size() > 1) continue;
    for (const Point& x : {cell.range.from, cell.range.to}) {
      const std::optional<double> miss = x.is_infinite() ? std::nullopt : log_miss(claim, cell, x);
      still_growing = miss && (!worst || *miss > *worst + 1e-9);
      if (still_growing) worst = miss;
    }
  }
  const bool is_unbounded = worst && *worst >= 0 && still_growing && cells.back().range.to.is_infinite();
  return is_unbounded ? "inf" : factor_text(worst);
}

std::optional<double> worst_miss(std::span<const OpenCell> cells) {
  std::optional<double> worst;
  for (const OpenCell& cell : cells) worst = std::max(worst, cell.log_miss);
  return worst;
}

std::string reason_on_terms(const Statement& statement, std::span<const OpenCell> cells) {
  if (std::ranges::any_of(cells, &OpenCell::too_weak)) {
    return rules::PrimeInterval::match(statement)
               ? "the interval is too short here for the bounds on theta, and for any gaps that the inputs "
                 "give"
               : "the bounds on its terms from the inputs are too weak here";
  }
  const auto told = std::ranges::find_if(cells, [](const OpenCell& cell) { return !cell.obstacle.empty(); });
  if (told == cells.end()) return "the claim could not be compared with the bounds on its terms";
  return told->log_miss ? "the claim could not be compared with the bounds on its terms: " + told->obstacle
                        : told->obstacle;
}

std::string obstacle(const Statement& statement, const OpenCell& cell) {
  try {
    const bool has_bound = !cell.tried.empty();
    require_implied(statement,
                    has_bound ? std::optional(envelope_of(cell.tried.front()->fact)) : std::nullopt,
                    cell.range);
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "the search gave up";
}

std::string reason_for(const Statement& statement, std::span<const OpenCell> cells) {
  const std::optional<PrimeFunction> f = statement.function();
  if (!f)
    return "the two sides touch, cross or come too close here (" + obstacle(statement, cells.front()) + ")";
  if (std::ranges::all_of(cells, [](const OpenCell& cell) { return cell.tried.empty(); })) {
    return "the inputs give no bound on " + name_of(*f) + " here";
  }
  if (std::ranges::any_of(cells, &OpenCell::too_weak)) {
    const auto is_plain = [&](const Link& link) { return Envelope::solve(*f, link).has_value(); };
    if (std::ranges::all_of(statement.links(), is_plain)) return too_weak_on(*f);
    return "the claim cannot be solved for " + name_of(*f) +
           "(x), and in its present form it does not follow from the bounds";
  }
  return "the claim could not be compared with the bounds on " + name_of(*f) + ": " +
         obstacle(statement, cells.front());
}

std::string sieve_advice(const Statement& statement, const Range& gap, const PrimeSieve& primes) {
  if (!(gap.to <= Point::at(limits::largest_sieve))) return "";
  const double work = likely_walk_work(statement, gap);
  // Only a row of a table leaves such a gap.
  if (can_walk(primes, statement, gap))
    return "; as a claim of its own, the primes would settle it in about " + likely_walk_time(work);
  const double end = std::exp(gap.to.approximate_log()) * (1 - 1e-12);
  double limit = work < 0.9 * end ? work : end;
  while (limit > 0 && limit < 9.9e18) {
    const Decimal enough = Decimal::round_up(Ball::from_double(std::ceil(limit)), 2);
    limit = std::max(work, 1.1 * limit);
    if (!can_walk(PrimeSieve({.sieve_limit = enough.rational().to_uint64().value()}), statement, gap))
      continue;
    return "; the primes would settle it with --sieve-limit " + enough.shifted(-enough.magnitude()).text() +
           "e" + std::to_string(enough.magnitude()) + ", in about " + likely_walk_time(work);
  }
  return "";
}

}  // namespace

std::string too_weak_on(PrimeFunction f) {
  return "the bounds on " + name_of(f) + " from the inputs are too weak here";
}

std::string factor_text(std::optional<double> log_factor) {
  if (!log_factor || *log_factor < 0) return "";
  return *log_factor > 1e6 ? "inf" : Decimal::round_up(exp(Ball::from_double(*log_factor)), 5).text();
}

std::vector<Gap> describe_gaps(const Statement& statement, const std::vector<OpenCell>& open,
                               const PrimeSieve& primes) {
  std::vector<Gap> gaps;
  const bool is_classical = statement.is_classical();
  for (const std::span<const OpenCell> cells : runs_of(open)) {
    const Range range = range_of(cells);
    const std::string reason =
        is_classical ? reason_for(statement, cells) : reason_on_terms(statement, cells);
    gaps.push_back({range.from.text(), range.to.text(), reason + sieve_advice(statement, range, primes),
                    is_classical ? worst_factor(statement, cells) : factor_text(worst_miss(cells))});
  }
  return gaps;
}

}  // namespace pntcert
