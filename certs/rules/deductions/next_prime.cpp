// A statement on the primes that follow x, from an interval that holds them.
#include <algorithm>

#include "certs/rules/deductions/rules.hpp"
#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::rules {

NextPrimes NextPrimes::of(const Statement& statement) {
  require(!statement.is_on_whole_numbers(), "the statement must be about real x");
  NextPrimes next{statement};
  for (const Term& term : statement.prime_terms()) {
    if (term.function != PrimeFunction::nth_prime) continue;
    const Expr& index = term.argument;
    const bool has_form = index.op() == Op::add && same_tree(index[0], Expr::prime(PrimeFunction::pi));
    const long k = has_form ? exact_value(index[1]).value_or(0).to_long().value_or(0) : 0;
    require(k >= 1 && k <= most_primes, "each n-th prime must be prime(pi(x) + k), with whole k >= 1");
    next.primes.push_back(term);
    next.steps.push_back(k);
  }
  return next;
}

std::vector<TermBound> NextPrimes::bounds(const Expr& end, const Range& range) const {
  std::vector<TermBound> known;
  for (const Term& prime : primes) {
    known.push_back({.term = prime,
                     .envelope = {prime.function, Envelope::Side{Expr::x(), true}, Envelope::Side{end}},
                     .range = range,
                     .is_tie = true});
  }
  return known;
}

Fact next_prime(StepInput& step) {
  const Statement statement = step.statement();
  const NextPrimes next = NextPrimes::of(statement);
  const std::size_t last = std::max<std::size_t>(step.premise_count(), 1) - 1;
  const Inequality& known = step.inequality(last);
  const std::optional<PrimeInterval> interval = PrimeInterval::match(known.statement);
  if (!interval || interval->function != PrimeFunction::pi || interval->start.op() != Op::x)
    throw Refusal("the last premise must count the primes of an interval that starts at x");
  require(known.range.contains(step.range()), "the last premise must hold on the whole range");
  for (const long k : next.steps) require(k <= interval->count, "the interval holds too few primes");

  std::vector<TermBound> bounds = bounds_on_terms(step, last, statement);
  for (TermBound& bound : next.bounds(interval->end, step.range())) bounds.push_back(std::move(bound));
  check_implied(statement, bounds, step.range(), step.integer("order", 1, highest_order)).require();
  return Inequality{statement, step.range()};
}

}  // namespace pntcert::rules
