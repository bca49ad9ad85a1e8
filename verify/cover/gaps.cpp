#include "verify/cover/gaps.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/limits.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// It is infinite if it is still growing at the far end of an unbounded gap.
std::string worst_factor(std::span<const OpenCell> cells) {
  std::optional<double> worst;
  for (const OpenCell& cell : cells) worst = std::max(worst, cell.worst_miss());
  const OpenCell& last = cells.back();
  constexpr double noise = 1e-6;
  const bool keeps_growing = last.range.to.is_infinite() && last.left_miss && last.right_miss == worst &&
                             worst > std::max(*last.left_miss + noise, 0.0);
  return keeps_growing ? "inf" : factor_text(worst);
}

std::string weakness(const Statement& statement) {
  if (rules::PrimeInterval::match(statement))
    return "the interval is too short here for the bounds on theta, and for any gaps that the inputs give";
  if (statement.prime_terms().empty())
    return "the claim seems to fail here, but no point is shown to refute it";
  if (!statement.is_classical()) return "the bounds on its terms from the inputs are too weak here";
  const PrimeFunction f = statement.function().value();
  const auto is_solved = [&](const Link& link) { return Envelope::solve(f, link).has_value(); };
  if (std::ranges::all_of(statement.links(), is_solved)) return too_weak_on(f);
  return "the claim cannot be solved for " + name_of(f) +
         "(x), and in its present form it does not follow from the bounds";
}

std::string reason_for(const Statement& statement, std::span<const OpenCell> cells) {
  if (std::ranges::any_of(cells, &OpenCell::is_too_weak)) return weakness(statement);
  const auto told = std::ranges::find_if(cells, [](const OpenCell& cell) { return !cell.obstacle.empty(); });
  return told != cells.end() ? told->obstacle
                             : "the bounds suffice at single points here, but on no cell that was tried";
}

std::string sieve_advice(const Statement& statement, const Range& gap, bool was_walked,
                         const PrimeSieve& primes) {
  if (!(gap.to <= Point::at(limits::largest_sieve))) return "";
  const double work = likely_walk_work(statement, gap);
  // Within the limit, only a row of a table leaves a gap that no walk was tried on.
  if (can_walk(primes, statement, gap))
    return was_walked
               ? ""
               : "; as a claim of its own, the primes would settle it in about " + likely_walk_time(work);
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
  for (const std::span<const OpenCell> cells : runs_of(open)) {
    const Range range = range_of(cells);
    gaps.push_back(
        {range.from.text(), range.to.text(),
         reason_for(statement, cells) +
             sieve_advice(statement, range, std::ranges::any_of(cells, &OpenCell::was_walked), primes),
         worst_factor(cells)});
  }
  return gaps;
}

}  // namespace pntcert
