// The least threshold: a cover finds where the bounds take over for good, and the primes are searched
// backward from there for the last failure.
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "core/base/errors.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/cover.hpp"
#include "verify/engine/sharpen.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

constexpr double resolution = 1e-9;

// An integer at or a little above exp(log_x), or past the length of an exact number a power of e.
Point integer_above(const Ball& log_x) {
  if (log_x.approximate() > 2000) return Point::at_log(Decimal::round_up(log_x, 10));
  return Point::at(Decimal::round_up(exp(log_x), 8).rational().ceil());
}

// From where on the bounds alone imply the statement.
Point end_of_last_gap(Engine& engine, const Statement& statement, const Point& to, const Inputs& inputs) {
  Point small = end_of_small_range();
  if (to <= Point::at(1'000'000)) return to;
  NodePool pool;
  const Cover found = cover(engine.known_bounds(inputs), pool, StatementGoal(statement), {small, to},
                            {Point::at(engine.primes().sieve_limit()), resolution, false});
  return found.open.empty() ? small : found.open.back().range.to;
}

Sharpened without_value(Engine& engine, const Statement& statement, const Point& to, const Inputs& inputs) {
  // The claim on its farthest part shows what is wrong.
  const Point far = Point::at_log(Decimal(100));
  const ClaimText claim = claim_text(statement, {to.is_infinite() ? far : to, to});
  return {std::nullopt, engine.decide(claim, inputs), std::nullopt, "no threshold could be certified"};
}

void judge_sharpness(Engine& engine, const Statement& statement, const Point& start, const Inputs& inputs,
                     Sharpened& result) {
  const Rational before = start.exact().value_or(0) - 1;
  if (before < 2) {
    result.limit = "the engine's range starts at 2";
    return;
  }
  try {
    Decision next = engine.decide(claim_text(statement, {Point::at(before), start}), inputs);
    if (next.verdict() == Verdict::refuted) {
      result.next_refuted = std::move(next);
    } else {
      result.limit = "the primes do not settle the claim just below it";
    }
  } catch (const InputError& error) {
    result.limit = error.what();
  }
}

}  // namespace

Sharpened sharpen_threshold(Engine& engine, const Statement& statement, const Point& to,
                            const Inputs& inputs) {
  try {
    statement.function();
  } catch (const Refusal&) {
    return without_value(engine, statement, to, inputs);
  }
  const Point end = end_of_last_gap(engine, statement, to, inputs);
  const bool within_reach = end <= Point::at(engine.primes().sieve_limit());
  std::optional<Point> least;
  if (within_reach) least = least_start_by_primes(engine.primes(), statement, {Point::at(2), end});
  if (!least && !(end < to)) return without_value(engine, statement, to, inputs);

  // A walk that starts at the very edge of the bounds may come to other cells, so it is given some room.
  for (int round = 0; round < 10; ++round) {
    const Ball room = Ball::from_double(round == 0 ? 0 : resolution * std::pow(4, round));
    const Point start = least && round == 0 ? *least : integer_above(end.log_x() * (1 + room));
    if (!(start <= to)) break;
    Sharpened result{start.text(), engine.decide(claim_text(statement, {start, to}), inputs)};
    if (result.decision.verdict() != Verdict::proved) continue;
    if (within_reach) {
      judge_sharpness(engine, statement, start, inputs, result);
    } else {
      result.limit =
          "below it the bounds from the inputs are too weak, and the primes are past --sieve-limit";
    }
    return result;
  }
  return without_value(engine, statement, to, inputs);
}

}  // namespace pntcert
