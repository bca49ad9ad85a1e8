#include "verify/cover/whole_numbers.hpp"

#include <algorithm>
#include <cmath>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"
#include "core/numbers/li.hpp"

namespace pntcert {
namespace {

// log x where li(x) = n, by Newton's method.
double log_of_nth_prime(const Point& n) {
  const double wanted = std::max(n.approximate_log(), 3.0);
  double log_x = wanted + std::log(wanted);
  for (int round = 0; round < 6; ++round) {
    const Ball t = Ball::from_double(log_x);
    const Ball count = li_from_log(t);
    log_x -= ((log(count) - Ball::from_double(wanted)) * count * t * exp(-t)).approximate();
  }
  return log_x;
}

// A number strictly above or below the ball, and near it. It is whole unless that would take too many digits.
Point index_past(const Ball& count, bool above) {
  const Ball moved = max(count + (above ? 1 : -1), 2);
  const Ball size = log(moved);
  const auto round = above ? Decimal::round_up : Decimal::round_down;
  if (size.approximate() > 2000) return Point::at_log(round(size, 20));
  const Rational value = round(moved, 14).rational();
  return Point::at(above ? value.ceil() : value.floor());
}

class WholeNumbers {
 public:
  WholeNumbers(const Sources& sources, const Statement& statement, bool is_claim, Range range)
      : sources_(sources),
        statement_(statement),
        is_claim_(is_claim),
        range_(std::move(range)),
        form_(rules::RealForm::of(statement)) {}

  Cover run(const CoverOptions& options) {
    CoverOptions for_reals = options;
    Range reals = range_;
    if (form_.shift) {
      for_reals.reach = point_near(log_of_nth_prime(options.reach));
      reals = {beyond_prime(range_.from, -1),
               range_.to.is_infinite() ? range_.to : beyond_prime(range_.to, 1)};
    }
    const Cover found = cover(sources_, form_.statement, false, reals, for_reals);

    Cover result{.gave_up_at = found.gave_up_at};
    Point reached = range_.from;
    std::span<const OpenCell> open = found.open;
    for (const std::vector<const Node*>& run : runs_of(found.conclusions)) {
      const Node* step = in_whole_numbers(run);
      if (step == nullptr) continue;
      const auto passed = std::ranges::count_if(
          open, [&](const OpenCell& cell) { return cell.range.to <= run.front()->range.from; });
      if (reached < step->range.from)
        result.open.push_back(merged({reached, step->range.from}, open.first(passed)));
      open = open.subspan(passed);
      result.conclusions.push_back(step);
      reached = step->range.to;
    }
    if (reached < range_.to || result.conclusions.empty())
      result.open.push_back(merged({reached, range_.to}, open));
    for (const OpenCell& cell : found.open) {
      if (options.seek_witness && result.witness == nullptr) result.witness = refutation(cell, options);
    }
    return result;
  }

 private:
  struct Count {
    const Node* premise = nullptr;
    Ball shifted = Ball::unknown();  // the bound, less the shift
  };

  // The best bound on pi(x) from one side.
  Count count_at(const Point& x, bool upper) const {
    for (const Node* premise : sources_.known_bounds.envelopes(PrimeFunction::pi, {x, x})) {
      const Envelope known = envelope_of(premise->fact);
      const std::optional<Envelope::Side>& side = upper ? known.upper : known.lower;
      if (side) return {premise, evaluate(side->bound, {x.x()}) - form_.shift.value_or(0)};
    }
    return {};
  }

  // A point before (-1) or after (1) the prime of this n, as near to it as the bounds on pi can tell.
  Point beyond_prime(const Point& n, int direction) const {
    double log_x = log_of_nth_prime(n);
    const double least_step = std::max(1e-7, 1e-11 * log_x);
    for (int round = 0; round < 40 && log_x > 2; ++round) {
      const Point x = point_near(log_x);
      const Ball short_by = direction * log(n.x() / max(count_at(x, direction < 0).shifted, 1));
      if (certainly_lt(short_by, -Ball::from_double(least_step / 4))) return x;
      const double step = short_by.is_finite() ? std::clamp(short_by.approximate(), 0.0, 1.0) : 1;
      log_x += direction * (1.3 * step + least_step * (1 + round));
    }
    return point_near(std::max(log_x, 2.0));
  }

  // The step for all n of the range that a run of steps in x gives; null if there are none.
  const Node* in_whole_numbers(const std::vector<const Node*>& run) const {
    const Range reals = range_of(run);
    std::vector<const Node*> uses = run;
    if (run.size() > 1)
      uses = {sources_.pool.add({"join", reals, {}, run, {}, Inequality{form_.statement, reals}})};
    Range part = form_.shift ? range_ : reals;
    if (form_.shift) {
      const Count before = count_at(reals.from, true);
      if (!before.shifted.is_finite()) return nullptr;
      if (!certainly_lt(before.shifted, part.from.x())) part.from = index_past(before.shifted, true);
      uses.push_back(before.premise);
    }
    if (form_.shift && !reals.to.is_infinite()) {
      const Count within = count_at(reals.to, false);
      if (!certainly_gt(within.shifted, 3)) return nullptr;
      if (part.to.is_infinite() || !certainly_lt(part.to.x(), within.shifted))
        part.to = index_past(within.shifted, false);
      uses.push_back(within.premise);
    }
    if (!(part.from <= part.to) || !range_.contains(part)) return nullptr;
    return sources_.pool.add({form_.shift ? "at-primes" : "at-integers",
                              part,
                              stating(statement_, is_claim_),
                              uses,
                              {},
                              Inequality{statement_, part}});
  }

  static OpenCell merged(const Range& range, std::span<const OpenCell> cells) {
    OpenCell result{range};
    for (const OpenCell& cell : cells) {
      result.left_miss = std::max(result.left_miss, cell.worst_miss());
      if (!cell.obstacle.empty()) result.obstacle = cell.obstacle;
    }
    return result;
  }

  // Proves the opposite of a link at an n near a point where the bounds seem to contradict it.
  const Node* refutation(const OpenCell& cell, const CoverOptions& options) const {
    if (!cell.false_at) return nullptr;
    const auto& [x, link] = *cell.false_at;
    Point n = index_past(form_.shift ? li_from_log(x.log_x()) : x.x(), true);
    if (!range_.contains(n)) n = n < range_.from ? range_.from : range_.to;
    if (!n.exact() || !n.exact()->is_integer()) return nullptr;
    const Link opposite = statement_.links()[link].negation();
    const Statement negation(opposite.small, opposite.strict ? Relation::less : Relation::less_equal,
                             opposite.large);
    const Cover found = cover(sources_, negation, false, {n, n}, options);
    if (!found.open.empty()) return nullptr;
    return sources_.pool.add(
        {"contradiction", {n, n}, {}, {found.conclusions.front()}, {}, Counterexample{n, link}});
  }

  Sources sources_;
  Statement statement_;
  bool is_claim_;
  Range range_;
  rules::RealForm form_;
};

}  // namespace

// Beside prime(n), a term such as pi(n) becomes pi(pi(x)), whose expansion is long.
bool has_plain_real_form(const Statement& statement) {
  const auto is_nested = [](const Term& term) {
    return !term.function->is_inverse() && term.argument.has_primes();
  };
  return statement.is_on_whole_numbers() && if_possible([&] {
           return std::ranges::none_of(rules::RealForm::of(statement).statement.prime_terms(), is_nested);
         });
}

Cover cover_whole_numbers(const Sources& sources, const Statement& statement, bool is_claim,
                          const Range& range, const CoverOptions& options) {
  return WholeNumbers(sources, statement, is_claim, range).run(options);
}

}  // namespace pntcert
