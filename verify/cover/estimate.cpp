#include "verify/cover/estimate.hpp"

#include <algorithm>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr long first_precision = 256;

// The values that the terms may take at one point, and one choice among them.
class Choice {
 public:
  Choice(const std::vector<TermBound>& known, Ball x) : x_(std::move(x)) {
    for (const auto& [term, envelope, range, is_tie] : known) {
      Values* interval = find(term.function, term.argument);
      if (interval == nullptr) interval = &intervals_.emplace_back(Values{term});
      const Bindings at{is_tie ? x_ : evaluate(term.argument, {x_})};
      if (envelope.lower && !interval->low.is_finite()) interval->low = evaluate(envelope.lower->bound, at);
      if (envelope.upper && !interval->high.is_finite()) interval->high = evaluate(envelope.upper->bound, at);
      interval->value = (interval->low + interval->high) / 2;
    }
  }

  bool is_complete() const {
    return std::ranges::all_of(intervals_, [](const Values& interval) { return interval.value.is_finite(); });
  }

  // The margin of a link with each term in the middle, and what moving each to a side takes and gives in all.
  struct Spread {
    Ball middle;
    Ball loss = 0;
    Ball gain = 0;
  };

  Spread spread(const Link& link) {
    Spread result{margin(link)};
    for (Values& interval : intervals_) {
      const Ball middle = std::exchange(interval.value, interval.low);
      const Ball at_low = margin(link) - result.middle;
      interval.value = interval.high;
      const Ball at_high = margin(link) - result.middle;
      // If both sides gain, the worst value lies between them.
      interval.value = hull(interval.low, interval.high);
      if (certainly_gt(min(at_low, at_high), 0)) result.loss += result.middle - margin(link).lower();
      interval.value = middle;
      result.loss -= min(min(at_low, at_high), 0);
      result.gain += max(max(at_low, at_high), 0);
    }
    return result;
  }

 private:
  struct Values {
    Term term;
    Ball low = Ball::unknown();
    Ball high = Ball::unknown();
    Ball value = Ball::unknown();
  };

  Values* find(PrimeFunction f, const Expr& argument) {
    const auto found = std::ranges::find_if(intervals_, [&](const Values& interval) {
      return interval.term.function == f && same_tree(interval.term.argument, argument);
    });
    return found != intervals_.end() ? &*found : nullptr;
  }

  // Where psi - theta has a bound and psi has none, psi cancels, and any value will do for it.
  Ball value_of(PrimeFunction f, const Expr& argument) {
    const Values* tie = find(PrimeFunction::psi_minus_theta, argument);
    if (tie != nullptr && f == PrimeFunction::theta)
      return value_of(PrimeFunction::psi, argument) - tie->value;
    if (const Values* own = find(f, argument)) return own->value;
    return tie != nullptr && f == PrimeFunction::psi ? Ball(0) : Ball::unknown();
  }

  Ball margin(const Link& link) {
    const Bindings bindings{x_, [&](const Expr& call) { return value_of(call.function(), call[0]); }};
    return evaluate(link.large, bindings) - evaluate(link.small, bindings);
  }

  Ball x_;
  std::vector<Values> intervals_;
};

std::optional<Estimate> estimate_of(const Statement& statement, Choice choice) {
  Estimate result{-HUGE_VAL};
  for (std::size_t i = 0; i < statement.links().size(); ++i) {
    const auto [middle, loss, gain] = choice.spread(statement.links()[i]);
    if (!middle.is_finite() && choice.is_complete() && working_precision() > first_precision)
      return Estimate{};
    if (certainly_lt(middle + gain, 0)) return Estimate{HUGE_VAL, i};
    if (certainly_le(middle, 0) && certainly_gt(loss, 0)) {
      result.log_miss = HUGE_VAL;
      continue;
    }
    const Ball factor = loss / middle;
    const bool is_negligible = certainly_lt(factor, pow(Ball(2), -100));
    const bool is_clear = factor.accuracy() > 24 && certainly_gt(abs(factor - 1), pow(Ball(2), -60));
    if (!certainly_gt(middle, 0) || !(is_negligible || is_clear)) return std::nullopt;
    if (is_clear) result.log_miss = std::max(result.log_miss, log(factor).approximate());
    result.log_miss = std::max(result.log_miss, -1e9);
  }
  return result;
}

}  // namespace

std::optional<Estimate> estimate_at(const Statement& statement, const std::vector<TermBound>& known,
                                    const Point& x) {
  for (const long bits : {first_precision, 8 * first_precision}) {
    const Precision precision(bits);
    if (std::optional<Estimate> found = estimate_of(statement, Choice(known, x.x()))) return found;
  }
  return std::nullopt;
}

std::optional<Point> weak_point(const Statement& statement, const std::vector<TermBound>& known,
                                const Range& cell) {
  const auto room = [&](double log_x) {
    const std::optional<Estimate> estimate = estimate_at(statement, known, point_near(log_x));
    return estimate ? -estimate->log_miss : HUGE_VAL;
  };
  const double from = cell.from.approximate_log();
  const double weakest =
      lowest_place(room, from, std::min(cell.to.approximate_log(), std::max(0x1p20, 2 * from)), 90);
  std::optional<Point> weak;
  for (int digits = 3; digits <= 16; ++digits) {
    const Point x = point_near(weakest, digits);
    if (!(cell.from < x && x < cell.to)) continue;
    const std::optional<Estimate> estimate = estimate_at(statement, known, x);
    if (estimate && estimate->false_link) return x;
    if (estimate && !estimate->follows() && !weak) weak = x;
  }
  return weak;
}

}  // namespace pntcert
