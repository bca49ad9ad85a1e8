// The least threshold: a cover finds where the bounds take over for good, and the primes are searched
// backward from there for the last failure.
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "core/base/errors.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/walks.hpp"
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

class ThresholdSearch {
 public:
  ThresholdSearch(Engine& engine, const Statement& statement, const Point& to, const Inputs& inputs,
                  bool to_open)
      : engine_(engine),
        statement_(statement),
        to_(to),
        inputs_(inputs),
        to_open_(to_open),
        first_(Point::from_zero(statement.is_on_whole_numbers() ? 1 : 2)) {}

  Sharpened run() {
    try {
      statement_.prime_terms();
    } catch (const Refusal&) {
      return without_value();
    }
    const Point end = end_of_last_gap();
    const bool within_reach = can_walk(engine_.primes(), statement_, {first_, end});
    std::optional<Point> least;
    if (within_reach) least = least_start_by_primes(engine_.primes(), statement_, {first_, last_walked(end)});
    if (!least && !(end < to_)) return without_value();

    // A walk that starts at the very edge of the bounds may come to other cells, so it is given some room.
    for (int round = 0; round < 10; ++round) {
      const Ball room = Ball::from_double(round == 0 ? 0 : resolution * std::pow(4, round));
      const Point start = least && round == 0 ? *least : integer_above(end.log_x() * (1 + room));
      if (!(to_open_ ? start < to_ : start <= to_)) break;
      Sharpened result{start.text(), decide_from(start)};
      if (result.decision.verdict() != Verdict::proved) continue;
      if (within_reach) {
        judge_sharpness(start, result);
      } else {
        result.limit =
            "below it the bounds from the inputs are too weak, and the primes are past --sieve-limit";
      }
      return result;
    }
    return without_value();
  }

 private:
  Decision decide_from(const Point& start) const {
    ClaimText claim = claim_text(statement_, {start, to_});
    claim.to_open = to_open_ && start < to_;
    return engine_.decide(claim, inputs_);
  }

  // From where on the bounds alone imply the statement.
  Point end_of_last_gap() const {
    Point small = end_of_small_range();
    if (to_ <= Point::at(1'000'000)) return to_;
    NodePool pool;
    const Sources sources{engine_.known_bounds(inputs_), pool, engine_.primes()};
    const Cover found = cover(sources, statement_, true, {small, to_},
                              {walk_reach(engine_.primes(), statement_, {first_, to_}), resolution, false});
    return found.open.empty() ? small : found.open.back().range.to;
  }

  // A failure at an open end is none.
  Point last_walked(const Point& end) const {
    if (!to_open_ || end < to_) return end;
    const Point inner = Point::from_zero(to_.expr() - Expr::number(Decimal(1).shifted(-9)));
    return first_ < inner ? inner : first_;
  }

  Sharpened without_value() const {
    // The claim on its farthest part shows what is wrong.
    const Point far = to_.is_infinite() ? Point::at_log(Decimal(100)) : last_walked(to_);
    return {std::nullopt, decide_from(far), std::nullopt, "no threshold could be certified"};
  }

  void judge_sharpness(const Point& start, Sharpened& result) const {
    if (!(first_ < start)) {
      result.limit = "a threshold is sought from " + first_.text() + " on";
      return;
    }
    try {
      const Point before = Point::from_zero(Expr::number(start.exact().value_or(1) - 1));
      Decision next = engine_.decide(claim_text(statement_, {before, start}), inputs_);
      if (next.verdict() == Verdict::refuted) {
        result.next_refuted = std::move(next);
      } else {
        result.limit = "the primes do not settle the claim just below it";
      }
    } catch (const InputError& error) {
      result.limit = error.what();
    }
  }

  Engine& engine_;
  const Statement& statement_;
  const Point& to_;
  const Inputs& inputs_;
  bool to_open_;
  Point first_;
};

}  // namespace

Sharpened sharpen_threshold(Engine& engine, const Statement& statement, const Point& to, const Inputs& inputs,
                            OpenEnds open) {
  return ThresholdSearch(engine, statement, to, inputs, open.to).run();
}

}  // namespace pntcert
