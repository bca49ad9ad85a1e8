#include "verify/primes/propose.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/numbers/parallel.hpp"
#include "core/primes/check.hpp"
#include "core/primes/values.hpp"
#include "verify/primes/undefined.hpp"

namespace pntcert {
namespace {

using Kind = PrimeOutcome::Kind;

std::optional<Counterexample> counterexample_at(PrimeSieve& primes, const Statement& statement,
                                                const Point& x) {
  const std::optional<Level> level = level_at(primes, statement.function(), x);
  const auto failure = level ? failure_at(primes, statement, x, *level) : std::nullopt;
  if (!failure) return std::nullopt;
  return Counterexample{x, failure->first, failure->second.small, failure->second.large};
}

const Node* witness_node(NodePool& pool, const Counterexample& found) {
  return pool.add({"witness", {found.x, found.x}, {}, {}, {}, found});
}

// A point of the range where the statement fails, with as few decimals as will do near `x`.
std::optional<Counterexample> short_witness(PrimeSieve& primes, const Statement& statement,
                                            const Range& range, const Rational& x) {
  constexpr int most_decimals = 40;
  Rational scale = 1;
  for (int decimals = 0; decimals <= most_decimals; ++decimals, scale = scale * 10) {
    for (const Rational& near : {(x * scale).floor() / scale, (x * scale).ceil() / scale}) {
      const Point point = Point::at(near);
      if (!range.contains(point)) continue;
      if (auto found = counterexample_at(primes, statement, point)) return found;
    }
  }
  const Point point = Point::at(x);
  if (range.contains(point)) return counterexample_at(primes, statement, point);
  return counterexample_at(primes, statement, range.from < point ? range.to : range.from);
}

// Reaches a little past the failure, where an argument that has come down to 0 is negative.
Range around(const WalkFailure& failure, const Range& range) {
  const Rational scale = 1'000'000'000;
  const Point from = Point::at((failure.from * scale).floor() / scale);
  const Point to = Point::at(((failure.to * scale).ceil() + 1) / scale);
  return {range.contains(from) ? from : range.from, range.contains(to) ? to : range.to};
}

// A tie that balls cannot decide must not hide a plain failure further on.
WalkFailure first_failure_or(const WalkFailure& tie, PrimeSieve& primes, const Statement& statement,
                             const Range& range) {
  constexpr int most_ties = 4;
  std::optional<WalkFailure> failure = tie;
  for (int i = 0; i < most_ties && failure && failure->kind == WalkFailure::Kind::too_close; ++i) {
    const Point next = Point::at(failure->to.floor() + 1);
    if (!range.contains(next)) break;
    failure = first_walk_failure(primes, statement, {next, range.to});
  }
  return failure && failure->kind == WalkFailure::Kind::fails ? *failure : tie;
}

}  // namespace

PrimeOutcome decide_by_primes(NodePool& pool, PrimeSieve& primes, const Statement& statement,
                              const Range& range, bool is_claim) {
  const std::optional<WalkFailure> first = first_walk_failure(primes, statement, range);
  if (!first) {
    const Params params = is_claim ? Params{} : Params{{"statement", statement.text()}};
    return {Kind::holds, pool.add({"primes", range, params, {}, {}, Inequality{statement, range}})};
  }
  const WalkFailure failure = first_failure_or(*first, primes, statement, range);
  const Range where = around(failure, range);
  if (failure.kind == WalkFailure::Kind::fails) {
    if (const std::optional<Counterexample> found = short_witness(primes, statement, range, failure.from)) {
      return {Kind::fails, witness_node(pool, *found), where, describe(failure)};
    }
    return {Kind::unknown, nullptr, where,
            "the statement fails too near an end of the range to tell on which side"};
  }
  if (failure.kind == WalkFailure::Kind::no_value) {
    if (const std::optional<std::string> reason = why_undefined(primes, statement, where)) {
      return {Kind::undefined, nullptr, where, *reason};
    }
  }
  return {Kind::unknown, nullptr, where, describe(failure)};
}

const Node* propose_witness(NodePool& pool, PrimeSieve& primes, const Statement& statement, const Point& x) {
  const std::optional<Counterexample> found = counterexample_at(primes, statement, x);
  return found ? witness_node(pool, *found) : nullptr;
}

std::optional<Point> least_start_by_primes(PrimeSieve& primes, const Statement& statement,
                                           const Range& range) {
  // The answer lies in [low, high], where the statement holds from `high` on, unless that is past the end.
  // Each probe stops at its first failure or at `high`, so together they cost about one walk.
  const Rational last = bracket(range.to, primes.sieve_limit()).below.floor();
  Rational low = bracket(range.from, primes.sieve_limit()).above.ceil();
  Rational high = last + 1;
  while (low < high) {
    const Rational start = ((low + high - 1) / 2).floor();
    const Point end = high > last ? range.to : Point::at(high);
    if (const std::optional<WalkFailure> failure =
            first_walk_failure(primes, statement, {Point::at(start), end})) {
      // Any other failure at an integer may lie in the limit from its left.
      const bool at_the_point = failure->kind == WalkFailure::Kind::fails;
      low = std::max(start + 1, at_the_point ? failure->from.floor() + 1 : failure->from.ceil());
    } else {
      high = start;
    }
  }
  return high > last ? std::nullopt : std::optional(Point::at(high));
}

double likely_sieve_rate(double x) {
  // A core slows down as the sieve's tables outgrow the caches.
  return 5e9 / std::pow(std::max(1.0, x / 1e10), 0.12);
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
  return duration_text(x / likely_sieve_rate(x) / static_cast<double>(thread_count()));
}

}  // namespace pntcert
