#include "verify/primes/propose.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>
#include <vector>

#include "core/numbers/parallel.hpp"
#include "core/walk/check.hpp"
#include "verify/primes/undefined.hpp"

namespace pntcert {
namespace {

using Kind = PrimeOutcome::Kind;

Point point_at(const Rational& x) { return Point::from_zero(Expr::number(x)); }

std::optional<Counterexample> counterexample_at(PrimeValues& values, const Statement& statement,
                                                const Point& x) {
  if (statement.is_on_whole_numbers() && !(x.exact() && x.exact()->is_integer())) return std::nullopt;
  const auto failure = failure_at(values, statement, x);
  if (!failure) return std::nullopt;
  return Counterexample{x, failure->first, failure->second.small, failure->second.large};
}

const Node* witness_node(NodePool& pool, const Counterexample& found) {
  return pool.add({"witness", {found.x, found.x}, {}, {}, {}, found});
}

// A point of the range where the statement fails, with as few decimals as will do near the failure.
std::optional<Counterexample> short_witness(PrimeValues& values, const Statement& statement,
                                            const Range& range, const WalkFailure& failure) {
  const Rational& x = failure.from;
  constexpr int most_decimals = 40;
  Rational scale = 1;
  for (int decimals = 0; decimals <= most_decimals; ++decimals, scale = scale * 10) {
    for (const Rational& near : {(x * scale).floor() / scale, (x * scale).ceil() / scale}) {
      const Point point = point_at(near);
      if (!range.contains(point)) continue;
      if (auto found = counterexample_at(values, statement, point)) return found;
    }
  }
  const Point point = failure.place.value_or(point_at(x));
  return range.contains(point) ? counterexample_at(values, statement, point) : std::nullopt;
}

// For real x it reaches a little past the failure, where an argument that has come down to 0 is negative.
Range around(const WalkFailure& failure, const Statement& statement, const Range& range) {
  const bool whole = statement.is_on_whole_numbers();
  const Rational scale = 1'000'000'000;
  const Point from = point_at((failure.from * scale).floor() / scale);
  const Point to = point_at(((failure.to * scale).ceil() + (whole ? 0 : 1)) / scale);
  return {range.contains(from) ? from : range.from, range.contains(to) ? to : range.to};
}

// A tie that balls cannot decide must not hide a plain failure further on.
WalkFailure first_failure_or(const WalkFailure& tie, PrimeValues& values, const Statement& statement,
                             const Range& range) {
  constexpr int most_ties = 4;
  std::optional<WalkFailure> failure = tie;
  for (int i = 0; i < most_ties && failure && failure->kind == WalkFailure::Kind::too_close; ++i) {
    const Point next = point_at(failure->to.floor() + 1);
    if (!range.contains(next)) break;
    failure = first_walk_failure(values, statement, {next, range.to});
  }
  return failure && failure->kind == WalkFailure::Kind::fails ? *failure : tie;
}

// An integer at most x, or at least x.
Rational integer_beside(const Point& x, bool above) {
  if (x.exact()) return above ? x.exact()->ceil() : x.exact()->floor();
  const WholeParts parts = WholeParts::of(x.x()).value();
  return above ? Rational(parts.most) + 1 : Rational(parts.least);
}

}  // namespace

std::shared_ptr<const void> expect_classes(PrimeSieve& primes, const std::vector<ClaimText>& claims) {
  // An unbounded claim mostly needs the primes no farther than this.
  const Point usual_end = Point::at(100'000'000);
  std::vector<SieveNeed> needs;
  for (const ClaimText& text : claims) {
    if (text.statement.find(';') == std::string::npos) continue;
    const Claim claim = Claim::read(text);
    const Statement& statement = claim.statement.value();
    const Range range{claim.range.from,
                      can_walk(primes, statement, claim.range) ? claim.range.to : usual_end};
    if (range.from <= range.to) std::ranges::copy(sieve_needs(statement, range), std::back_inserter(needs));
  }
  return expect_needs(primes, needs);
}

double likely_walk_work(const Statement& statement, const Range& range) {
  if (range.to.is_infinite()) return HUGE_VAL;
  std::vector<SieveNeed> needs = sieve_needs(statement, range);
  std::ranges::sort(needs, {}, &SieveNeed::first);
  // The terms share one sieve.
  double work = 0;
  std::uint64_t sieved = 0;
  for (const auto& [f, first, last, residue] : needs) {
    const std::uint64_t from = std::clamp(sieved, first, last);
    work += likely_work(f, first, first) + static_cast<double>(last - from);
    if (first < last) sieved = std::max(sieved, last);
  }
  // The jumps of psi - theta are few, but each is dear.
  const auto has = [&](PrimeFunction f) {
    return std::ranges::count(statement.prime_terms(), f, &Term::function) > 0;
  };
  if (has(PrimeFunction::psi) && has(PrimeFunction::theta) && range.from != range.to)
    work += 256 * std::exp(range.to.approximate_log() / 2);
  return work;
}

PrimeOutcome decide_by_primes(NodePool& pool, PrimeSieve& primes, const Statement& statement,
                              const Range& range, bool is_claim) {
  const std::optional<WalkFailure> first = first_walk_failure(primes, statement, range);
  if (!first) {
    const Params params = is_claim ? Params{} : Params{{"statement", statement.text()}};
    return {Kind::holds, pool.add({"primes", range, params, {}, {}, Inequality{statement, range}})};
  }
  PrimeValues values(primes);
  const WalkFailure failure = first_failure_or(*first, values, statement, range);
  const Range where = around(failure, statement, range);
  if (failure.kind == WalkFailure::Kind::fails) {
    if (const std::optional<Counterexample> found = short_witness(values, statement, range, failure)) {
      return {Kind::fails, witness_node(pool, *found), where, describe(failure, statement)};
    }
    return {Kind::unknown, nullptr, where,
            "the statement fails too near an end of the range to tell on which side"};
  }
  if (failure.kind == WalkFailure::Kind::no_value) {
    if (const std::optional<std::string> reason = why_undefined(values, statement, where)) {
      return {Kind::undefined, nullptr, where, *reason};
    }
  }
  return {Kind::unknown, nullptr, where, describe(failure, statement)};
}

const Node* propose_witness(NodePool& pool, PrimeSieve& primes, const Statement& statement, const Point& x) {
  PrimeValues values(primes);
  const std::optional<Counterexample> found = counterexample_at(values, statement, x);
  return found ? witness_node(pool, *found) : nullptr;
}

const Node* propose_value(NodePool& pool, PrimeSieve& primes, PrimeFunction f, const Point& x) {
  const auto between = [&](const Expr& low, const Expr& high) {
    return Statement({low, Expr::prime(f), high}, {Relation::less_equal, Relation::less_equal});
  };
  if (!can_walk(primes, between(0, 0), {x, x})) return nullptr;
  const Ball value = PrimeValues(primes).rough(Expr::prime(f, x.expr()));
  if (!value.is_finite()) return nullptr;
  // With room for a build whose balls are a little wider.
  constexpr int digits = 30;
  const Ball wide = value + (value - value.middle());
  const std::optional<Rational> exact = value.exact_integer();
  const Statement statement = exact ? between(Expr::number(*exact), Expr::number(*exact))
                                    : between(Expr::number(Decimal::round_down(wide, digits)),
                                              Expr::number(Decimal::round_up(wide, digits)));
  const PrimeOutcome outcome = decide_by_primes(pool, primes, statement, {x, x}, false);
  return outcome.kind == Kind::holds ? outcome.node : nullptr;
}

std::optional<Point> least_start_by_primes(PrimeSieve& primes, const Statement& statement,
                                           const Range& range) {
  // The answer lies in [low, high], where the statement holds from `high` on, unless that is past the end.
  // Each probe stops at its first failure or at `high`, so together they cost about one walk.
  require_walkable(primes, statement, range);
  PrimeValues values(primes);
  const Rational last = integer_beside(range.to, false);
  Rational low = integer_beside(range.from, true);
  Rational high = last + 1;
  while (low < high) {
    const Rational start = ((low + high - 1) / 2).floor();
    const Point end = high > last ? range.to : point_at(high);
    if (const std::optional<WalkFailure> failure =
            first_walk_failure(values, statement, {point_at(start), end})) {
      // Any other failure at an integer may lie in the limit from its left.
      const bool at_the_point = failure->kind == WalkFailure::Kind::fails;
      low = std::max(start + 1, at_the_point ? failure->from.floor() + 1 : failure->from.ceil());
    } else {
      high = start;
    }
  }
  return high > last ? std::nullopt : std::optional(point_at(high));
}

std::string duration_text(double seconds) {
  double amount = seconds;
  constexpr std::array<std::pair<const char*, double>, 4> units{
      {{"second", 60}, {"minute", 60}, {"hour", 24}, {"day", 365}}};
  const char* name = "year";
  for (const auto& [unit, in_next] : units) {
    if (amount < 2 * in_next) {
      name = unit;
      break;
    }
    amount /= in_next;
  }
  if (!(amount < 1e6)) return "millions of years";
  const double step = std::pow(10, std::max(0.0, std::floor(std::log10(amount)) - 1));
  const double rounded = std::max(1.0, std::round(amount / step) * step);
  return fmt::format("{:.0f} {}{}", rounded, name, rounded == 1 ? "" : "s");
}

std::string likely_walk_time(double x) {
  const auto largest = static_cast<double>(limits::largest_sieve);
  const double seconds = likely_seconds(0, static_cast<std::uint64_t>(std::min(x, largest)));
  return duration_text(seconds * std::max(1.0, x / largest) / static_cast<double>(thread_count()));
}

}  // namespace pntcert
