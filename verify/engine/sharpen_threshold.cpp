// The least threshold. A cover finds about where the bounds take over for good. If the primes reach that far,
// they are searched backward for the last failure. If not, the start is lowered as far as it can be proved.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/base/errors.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/walks.hpp"
#include "verify/engine/sharpen.hpp"
#include "verify/engine/sharpen_limit.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// The cover is only a first guess, so it gets about two seconds.
constexpr long guessing_work = 12'000'000;
// If it finds no end to the gaps, the search starts from here, past every table of the inputs.
constexpr long seed_log_x = 10'000;
// A range this short is walked sooner than it is covered.
constexpr long walked_at_once = 1'000'000;
// Past this logarithm an integer has too many digits, and a threshold is a power of e.
constexpr double longest_integer = 2000;
// Of a threshold that the primes do not settle, and of its logarithm.
constexpr int integer_digits = 8;
constexpr int logarithm_digits = 6;
// The first stride from the guess is this part of its leading digit.
constexpr long steps_of_a_guess = 100;
// The last walked point lies this many decimal places before an open end.
constexpr long before_open_end = 9;
// Where a claim that has no threshold is tried, to show why.
constexpr long far_log_x = 100;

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
    if (!outcome_of([&] { statement_.prime_terms(); })) return without_value();
    const Point end = end_of_last_gap();
    if (std::optional<Sharpened> found = by_primes(end)) return std::move(*found);
    const Point guess = end < to_ ? end : std::min(to_, Point::at_log(Decimal(seed_log_x)));
    std::optional<Sharpened> found = by_bounds(guess);
    if (!found || !found->value) return without_value();
    return by_primes(Point::parse_from_zero(*found->value)).value_or(std::move(*found));
  }

 private:
  bool reaches(const Range& range) const { return can_walk(engine_.primes(), statement_, range); }

  ClaimText claim_from(const Point& start) const {
    ClaimText claim = claim_text(statement_, {start, to_});
    claim.to_open = to_open_ && start < to_;
    return claim;
  }

  bool is_start(const Point& start) const {
    return first_ <= start && (to_open_ ? start < to_ : start <= to_);
  }

  // From about where on the bounds alone imply the statement.
  Point end_of_last_gap() const {
    Point small = end_of_small_range();
    if (to_ <= Point::at(walked_at_once)) return to_;
    NodePool pool;
    Allowance allowance{guessing_work};
    const Sources sources{engine_.known_bounds(inputs_), pool, engine_.primes()};
    const Cover found = cover(sources, statement_, true, {small, to_},
                              {.reach = walk_reach(engine_.primes(), statement_, {first_, to_}),
                               .seek_witness = false,
                               .allowance = &allowance});
    return found.open.empty() ? small : found.open.back().range.to;
  }

  std::optional<Sharpened> by_primes(const Point& end) const {
    if (!reaches({first_, end})) return std::nullopt;
    const std::optional<Point> least =
        least_start_by_primes(engine_.primes(), statement_, {first_, last_walked(end)});
    if (!least || !is_start(*least)) return std::nullopt;
    Sharpened result{least->text(), engine_.decide(claim_from(*least), inputs_)};
    if (result.decision.verdict() != Verdict::proved) return std::nullopt;
    judge_sharpness(*least, result);
    return result;
  }

  std::optional<Sharpened> by_bounds(const Point& end) const {
    const bool is_logarithmic = end.approximate_log() > longest_integer;
    const int digits = is_logarithmic ? logarithm_digits : integer_digits;
    const auto start_at = [&](const Decimal& value) {
      return is_logarithmic ? Point::at_log(value) : Point::from_zero(Expr::number(value.rational().ceil()));
    };
    const Scale scale(digits);
    const Decimal most = Decimal::round_up(
        is_logarithmic ? Ball(limits::log_magnitude) : exp(Ball::from_double(longest_integer)), digits);
    const Family family{
        .claim =
            [&](const Decimal& value) {
              return Decimal(1) <= value && value < most && is_start(start_at(value))
                         ? std::optional(claim_from(start_at(value)))
                         : std::nullopt;
            },
        .describe =
            [&](const Decimal& value) {
              return "the start " + (Decimal(1) <= value ? start_at(value) : first_).text();
            },
        .is_affordable = [&](const ClaimText& text) { return needs_no_far_walk(Claim::read(text)); }};
    LimitSearch search(engine_, inputs_, scale, family);
    // The edge of a cover depends on its cells, so the claim may not be proved just there.
    std::optional<Rational> good =
        scale.index_of(Decimal::round_up(is_logarithmic ? end.log_x() : end.x(), digits));
    const Rational stride = scale.unit() / steps_of_a_guess;
    if (!is_start(start_at(scale[*good]))) good = *good - 2;
    if (!search.works(*good)) good = search.first_change(*good, 1, stride);
    std::optional<Sharpened> found = good ? search.limit(*good, -1, stride) : std::nullopt;
    if (found && found->value) found->value = found->decision.certificate.claim.from;
    if (!found || !found->next_refuted) return found;
    // The next value on the scale is not the next integer.
    found->next_refuted.reset();
    judge_sharpness(Point::parse_from_zero(found->value.value()), *found);
    return found;
  }

  // A start just below the edge of the bounds is proved by a walk, at a cost that grows to the sieve limit.
  bool needs_no_far_walk(const Claim& claim) const {
    const Point& start = claim.range.from;
    if (!reaches({start, start}) || start <= Point::at(walked_at_once)) return true;
    return ranges_left_to_primes(engine_.known_bounds(inputs_), engine_.primes(), claim).empty();
  }

  // A failure at an open end is none.
  Point last_walked(const Point& end) const {
    if (!to_open_ || end < to_) return end;
    const Point inner = Point::from_zero(to_.expr() - Expr::number(Decimal(1).shifted(-before_open_end)));
    return first_ < inner ? inner : first_;
  }

  Sharpened without_value() const {
    // The claim on its farthest part shows what is wrong.
    const Point far = to_.is_infinite() ? Point::at_log(Decimal(far_log_x)) : last_walked(to_);
    return {std::nullopt, engine_.decide(claim_from(far), inputs_), std::nullopt,
            "no threshold could be certified"};
  }

  void judge_sharpness(const Point& start, Sharpened& result) const {
    if (!(first_ < start)) {
      result.limit = "a threshold is sought from " + first_.text() + " on";
      return;
    }
    if (!start.exact() || !reaches({start, start})) {
      result.limit =
          "the next lower start of these digits is refuted, and the integers between are not tried";
      return;
    }
    try {
      const Point before = Point::from_zero(Expr::number(*start.exact() - 1));
      Decision next = engine_.decide(claim_text(statement_, {before, start}), inputs_);
      if (next.verdict() == Verdict::refuted) {
        result.next_refuted = std::move(next);
      } else {
        result.limit = "the primes do not refute the claim just below it";
      }
    } catch (const InputError& undefined) {
      result.limit = undefined.what();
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
