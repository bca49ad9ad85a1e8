#include "verify/cover/gaps.hpp"

#include <algorithm>
#include <cmath>
#include <span>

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
  if (!worst || *worst < 0) return "";
  if (*worst > 1e6 || (still_growing && cells.back().range.to.is_infinite())) return "inf";
  return Decimal::round_up(exp(Ball::from_double(*worst)), 5).text();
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
    if (std::ranges::all_of(statement.links(), is_plain))
      return "the bounds on " + name_of(*f) + " from the inputs are too weak here";
    return "the claim cannot be solved for " + name_of(*f) +
           "(x), and in its present form it does not follow from the bounds";
  }
  return "the claim could not be compared with the bounds on " + name_of(*f) + ": " +
         obstacle(statement, cells.front());
}

std::string sieve_advice(const Point& end, std::uint64_t sieve_limit) {
  if (end <= Point::at(sieve_limit) || !(end <= Point::at(limits::largest_sieve))) return "";
  const Decimal reach = Decimal::round_up(end.x(), 2);
  const double x = reach.ball().approximate();
  return "; the primes would settle it with --sieve-limit " + reach.shifted(-reach.magnitude()).text() + "e" +
         std::to_string(reach.magnitude()) + ", in about " + likely_walk_time(x);
}

}  // namespace

std::vector<Gap> describe_gaps(const Statement& statement, const std::vector<OpenCell>& open,
                               std::uint64_t sieve_limit) {
  std::vector<Gap> gaps;
  for (auto first = open.begin(); first != open.end();) {
    auto end = first + 1;
    while (end != open.end() && end->range.from == (end - 1)->range.to) ++end;
    const std::span<const OpenCell> cells(first, end);
    const Range range{cells.front().range.from, cells.back().range.to};
    const std::string reason = reason_for(statement, cells) + sieve_advice(range.to, sieve_limit);

    gaps.push_back({range.from.text(), range.to.text(), reason, worst_factor(statement, cells)});
    first = end;
  }
  return gaps;
}

}  // namespace pntcert
