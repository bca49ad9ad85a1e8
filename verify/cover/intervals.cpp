// Primes in an interval, from the largest known gap, the zeros or theta, and with their help the primes that
// follow x.
#include <algorithm>
#include <cmath>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "verify/cover/method.hpp"
#include "verify/cover/zero_intervals.hpp"

namespace pntcert {
namespace {

// The largest known gap, and the x from which it does not give `count` primes.
struct KnownGaps {
  const Assumption* assumption;
  Rational length;  // of `count` gaps
  Point end;

  static std::optional<KnownGaps> of(const KnownBounds& known_bounds, long count) {
    const Assumption* gaps = known_bounds.inputs().find("prime-gap");
    if (gaps == nullptr) return std::nullopt;
    const Rational length = count * gaps->value("G");
    if (gaps->value("X") - length < 2) return std::nullopt;
    return KnownGaps{gaps, length, Point::at(gaps->value("X") - length)};
  }

  // Whether an interval that starts there, at x, lies within them.
  bool reach(const Expr& start, const Point& x) const {
    return !x.is_infinite() && log_of_argument(start, x.approximate_log()) < end.approximate_log();
  }
};

class Interval final : public Method {
 public:
  Interval(const Sources& sources, const Statement& statement, bool is_claim)
      : sources_(sources),
        statement_(statement),
        is_claim_(is_claim),
        interval_(rules::PrimeInterval::match(statement).value()),
        gaps_(KnownGaps::of(sources.known_bounds, interval_.count)),
        by_zeros_(sources, interval_),
        by_theta_(terms_method(sources, interval_.on_theta(), false)) {}

  Trial conclude(const Range& cell) override {
    const Params params = stating(statement_, is_claim_);
    const Inequality fact{statement_, cell};
    if (gaps_ && gaps_suffice(*gaps_, cell))
      return {.steps = {sources_.pool.add({"largest-gap", cell, params, {}, {gaps_->assumption}, fact})}};
    if (const Node* narrower = by_zeros_.premise_for(cell))
      return {.steps = {sources_.pool.add({"wider-interval", cell, params, {narrower}, {}, fact})}};
    Trial trial = by_theta_->conclude(cell);
    if (trial.is_proved())
      trial.steps = {sources_.pool.add({"interval-from-theta", cell, params, trial.steps, {}, fact})};
    return trial;
  }

  Estimate at(const Point& x) override {
    double log_miss = HUGE_VAL;
    if (gaps_ && gaps_->reach(interval_.start, x)) {
      const Ball ratio = log(Ball(gaps_->length) / evaluate(interval_.end - interval_.start, {x.x()}));
      if (ratio.is_finite()) log_miss = certainly_gt(ratio, 0) ? ratio.approximate() : -1;
    }
    if (log_miss >= 0) log_miss = std::min(log_miss, by_zeros_.log_miss_at(x));
    if (runs_backward(x)) return {.false_link = 0};
    return {log_miss < 0 ? log_miss : std::min(log_miss, by_theta_->at(x).log_miss)};
  }

  // No bound shows that an interval is free of primes, unless it runs backward.
  const Node* refute(const Point& x) override {
    if (!runs_backward(x)) return nullptr;
    return terms_method(sources_, statement_, is_claim_)->refute(x);
  }

  // Where the gaps are known they are the better bound, unless the interval is long enough for any.
  std::optional<Point> landmark(const Range& cell) override {
    if (!gaps_) return by_theta_->landmark(cell);
    if (gaps_->reach(interval_.start, cell.to)) return std::nullopt;
    const std::optional<Point> cut = cut_where(interval_.start, gaps_->end, cell);
    return cut ? cut : by_theta_->landmark(cell);
  }

 private:
  bool runs_backward(const Point& x) const {
    return certainly_lt(evaluate(interval_.end - interval_.start, {x.x()}), 0);
  }

  bool gaps_suffice(const KnownGaps& gaps, const Range& cell) const {
    return gaps.reach(interval_.start, cell.to) &&
           outcome_of([&] { interval_.require_from_gaps(*gaps.assumption, cell, search_budget); });
  }

  Sources sources_;
  Statement statement_;
  bool is_claim_;
  rules::PrimeInterval interval_;
  std::optional<KnownGaps> gaps_;
  ZeroIntervals by_zeros_;
  std::unique_ptr<Method> by_theta_;
};

std::vector<Term> other_terms(const rules::NextPrimes& next) {
  std::vector<Term> terms;
  for (Expr side : next.statement.terms()) {
    for (const Term& prime : next.primes) side = substitute(side, prime.expr(), Expr::x());
    find_terms(expand_errors(side), terms);
  }
  return terms;
}

class NextPrime final : public Method {
 public:
  NextPrime(const Sources& sources, const Statement& statement, bool is_claim)
      : sources_(sources),
        statement_(statement),
        is_claim_(is_claim),
        next_(rules::NextPrimes::of(statement)),
        count_(std::ranges::max(next_.steps)),
        gaps_(KnownGaps::of(sources.known_bounds, count_)),
        comparer_(next_.statement, false, sources.log_cheap),
        envelopes_(sources, other_terms(next_), next_.statement) {}

  Trial conclude(const Range& cell) override {
    Trial trial;
    for (const Expr& end : ends_on(cell)) {
      for (const Premises& premises : envelopes_.on(cell)) {
        const std::vector<TermBound> known = bounds(premises, end, cell);
        if (!comparer_.seems_to_follow(known, cell)) continue;
        const std::optional<long> order = comparer_.order_for(known, cell, trial);
        if (!order) continue;
        const Trial interval = interval_to(end)->conclude(cell);
        trial.work += interval.work;
        if (!interval.is_proved()) break;
        Node step = *add_terms_step(sources_.pool, "next-prime", cell, stating(statement_, is_claim_), *order,
                                    premises, Inequality{statement_, cell});
        step.uses.push_back(interval.steps.front());
        trial.steps = {sources_.pool.add(std::move(step))};
        return trial;
      }
    }
    return trial;
  }

  Estimate at(const Point& x) override {
    const std::vector<Expr> ends = ends_on({x, x});
    const std::vector<Premises> found = envelopes_.on({x, x});
    if (ends.empty() || found.empty()) return {};
    return comparer_.at(bounds(found.front(), ends.front(), {x, x}), x);
  }

  std::optional<Point> landmark(const Range& cell) override {
    const std::optional<Point> cut =
        interval_to(Expr::x() * Expr::number(Rational(1'000'001, 1'000'000)))->landmark(cell);
    return cut ? cut : envelopes_.landmark(cell);
  }

 private:
  std::unique_ptr<Method> interval_to(const Expr& end) const {
    const Expr count = Expr::prime(PrimeFunction::pi, end) - Expr::prime(PrimeFunction::pi);
    return interval_method(sources_, {count, Relation::greater_equal, count_}, false);
  }

  std::vector<TermBound> bounds(const Premises& premises, const Expr& end, const Range& cell) const {
    std::vector<TermBound> known = term_bounds(premises);
    for (const TermBound& bound : next_.bounds(end, cell)) known.push_back(bound);
    return known;
  }

  // Ends of intervals from x that may hold the primes on the cell. On a tail the longest comes first.
  std::vector<Expr> ends_on(const Range& cell) const {
    const Expr x = Expr::x();
    if (gaps_ && gaps_->reach(x, cell.to)) return {x + Expr::number(gaps_->length)};
    std::vector<Expr> ends;
    if (cell.to.is_infinite()) {
      for (const long power : {0, 1, 2, 3, 4, 5, 6, 8, 12}) ends.push_back(x + x / pow(log(x), power));
    } else if (const std::optional<Decimal> width = relative_width(cell)) {
      ends.push_back(x + Expr::scaled_number(*width) * x);
    }
    return ends;
  }

  // A little more than the width of theta's envelope, and what the further primes add, over x.
  std::optional<Decimal> relative_width(const Range& cell) const {
    // The interval reaches past the cell, where another input may hold.
    const Range around{point_near(cell.from.approximate_log() * (1 - 1e-7), 10),
                       point_near(cell.to.approximate_log() * (1 + 1e-7), 10)};
    const std::vector<const Node*> found = sources_.known_bounds.envelopes(PrimeFunction::theta, around);
    if (found.empty()) return std::nullopt;
    const Envelope known = envelope_of(found.front()->fact);
    const Expr width = known.upper.value().bound - known.lower.value().bound;
    const Precision precision(16 * default_precision);
    Ball widest = pow(Ball(10), -300);
    for (const Point& x : {cell.from, cell.to})
      widest = max(widest, (evaluate(width, {x.x()}) + (count_ - 1) * x.log_x()) / x.x());
    if (!certainly_lt(widest, 10)) return std::nullopt;
    return Decimal::round_up(widest * (Ball(103) / 100 + 3 * widest), 4);
  }

  Sources sources_;
  Statement statement_;
  bool is_claim_;
  rules::NextPrimes next_;
  long count_;
  std::optional<KnownGaps> gaps_;
  Comparer comparer_;
  TermEnvelopes envelopes_;
};

}  // namespace

std::unique_ptr<Method> interval_method(const Sources& sources, const Statement& statement, bool is_claim) {
  return std::make_unique<Interval>(sources, statement, is_claim);
}

std::unique_ptr<Method> next_prime_method(const Sources& sources, const Statement& statement, bool is_claim) {
  return std::make_unique<NextPrime>(sources, statement, is_claim);
}

}  // namespace pntcert
