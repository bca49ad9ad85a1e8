#include "verify/cover/estimate.hpp"

#include <algorithm>
#include <utility>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr long first_precision = 256;

// The values that the terms may take at one point, and one choice among them.
class Choice {
 public:
  Choice(const std::vector<TermBound>& known, Ball x) : x_(std::move(x)) {
    for (const TermBound& bound : known) {
      Values* interval = find(bound.term.function, bound.term.argument);
      if (interval == nullptr) interval = &intervals_.emplace_back(Values{&bound});
      if (interval->lower == nullptr && bound.envelope.lower) interval->lower = &bound.envelope.lower->bound;
      if (interval->upper == nullptr && bound.envelope.upper) interval->upper = &bound.envelope.upper->bound;
      has_ties_ = has_ties_ || bound.is_tie;
    }
  }

  bool is_complete() {
    return std::ranges::all_of(intervals_, [&](Values& interval) { return value_of(interval).is_finite(); });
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
      const auto change_at = [&](Place place) {
        interval.place = place;
        return margin(link) - result.middle;
      };
      const Ball at_low = change_at(Place::low);
      const Ball at_high = change_at(Place::high);
      // If both sides gain, the worst value lies between them.
      if (certainly_gt(min(at_low, at_high), 0)) result.loss -= change_at(Place::anywhere).lower();
      interval.place = Place::middle;
      result.loss -= min(min(at_low, at_high), 0);
      result.gain += max(max(at_low, at_high), 0);
    }
    return result;
  }

  Ball margin(const Link& link) {
    return evaluate(link.large, bindings_at(x_)) - evaluate(link.small, bindings_at(x_));
  }

 private:
  enum class Place { low, middle, high, anywhere };
  struct Values {
    const TermBound* bound;
    const Expr* lower = nullptr;
    const Expr* upper = nullptr;
    Place place = Place::middle;
    // They are kept unless they depend on other terms.
    std::optional<std::pair<Ball, Ball>> sides{};
  };

  Values* find(const PrimeFunction& f, const Expr& argument) {
    const auto found = std::ranges::find_if(intervals_, [&](const Values& interval) {
      return interval.bound->term.function == f && same_tree(interval.bound->term.argument, argument);
    });
    return found != intervals_.end() ? &*found : nullptr;
  }

  Bindings bindings_at(const Ball& x) {
    return {x, [this](const Expr& call) { return value_of(call.function(), call[0]); }};
  }

  Ball value_of(Values& interval) {
    const TermBound& bound = *interval.bound;
    if (!interval.sides || bound.is_tie || bound.term.argument.has_primes()) {
      const Bindings at = bindings_at(bound.is_tie ? x_ : evaluate(bound.term.argument, bindings_at(x_)));
      const auto side = [&](const Expr* expr) {
        return expr != nullptr ? evaluate(*expr, at) : Ball::unknown();
      };
      interval.sides = {side(interval.lower), side(interval.upper)};
    }
    const auto& [low, high] = *interval.sides;
    if (interval.place == Place::middle) return (low + high) / 2;
    return interval.place == Place::anywhere ? hull(low, high) : (interval.place == Place::low ? low : high);
  }

  // Beside a tie or a bound on psi - theta, a term with no bound cancels, and any value will do for it.
  Ball value_of(const PrimeFunction& f, const Expr& argument) {
    Values* difference = find(PrimeFunction::psi_minus_theta, argument);
    if (difference != nullptr && f == PrimeFunction::theta)
      return value_of(PrimeFunction::psi, argument) - value_of(*difference);
    if (Values* own = find(f, argument)) return value_of(*own);
    return has_ties_ || (difference != nullptr && f == PrimeFunction::psi) ? Ball(0) : Ball::unknown();
  }

  Ball x_;
  std::vector<Values> intervals_;
  bool has_ties_ = false;
};

// A side such as 2^x or exp(theta(x)) is soon past all precision, so both sides are taken in logarithms.
Link in_logarithms(const Link& link) {
  const auto has_exponent = [](const Expr& side) {
    const Expr exponent = side.op() == Op::exp || side.op() == Op::power ? side.operands().back() : 0;
    return exponent.has_primes() || (exponent.contains(Op::x) && !exponent.contains(Op::log));
  };
  if (!has_exponent(link.small) && !has_exponent(link.large)) return link;
  const auto logarithm = [&](const Expr& side) {
    if (!has_exponent(side)) return log(side);
    return side.op() == Op::exp ? side[0] : side[1] * log(side[0]);
  };
  return {logarithm(link.small), logarithm(link.large), link.strict};
}

std::optional<Estimate> estimate_of(const Statement& statement, Choice choice) {
  Estimate result{-HUGE_VAL};
  for (std::size_t i = 0; i < statement.links().size(); ++i) {
    const Link& link = statement.links()[i];
    const Link logarithms = in_logarithms(link);
    const bool has_logarithms =
        !same_tree(logarithms.large, link.large) && choice.margin(logarithms).is_finite();
    const auto [middle, loss, gain] = choice.spread(has_logarithms ? logarithms : link);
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
