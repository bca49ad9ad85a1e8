// The rules of docs/rules/progressions.md.
#include <numeric>

#include "step.hpp"

namespace recheck {
namespace {

Expr term_in_class(StepView& step) {
  Expr t = read_expression(step.param("term"));
  require(t->op == Op::term && t->a == variable() && t->f.q >= 2, "a function in a class, at x");
  return t;
}

long totient(long q) {
  if (q > 1'000'000'000'000'000) uncovered("a modulus past 10^15");
  long result = q;
  for (long p = 2; p * p <= q; ++p) {
    if (q % p == 0) result -= result / p;
    while (q % p == 0) q /= p;
  }
  return q > 1 ? result - result / q : result;
}

Conclusion progression(StepView& step) {
  const Expr t = term_in_class(step), x = variable();
  require(step.assumptions.size() == 1 && step.assumptions[0]->kind.starts_with("progression-"),
          "one assumption on progressions");
  const Assumption& bound = step.assumed(step.assumptions[0]->kind);
  const std::string name = bound.kind.substr(bound.kind.find('-') + 1);
  const Counting f = function_named(name.substr(0, name.find('-')));
  require(t->f.in_class(1, 0) == f, "a term of the assumption's function");
  const Decimal q(std::to_string(t->f.q));
  require(at_most(bound.numbers.at("low"), q) && at_most(q, bound.numbers.at("high")), "low <= q <= high");
  require(std::gcd(t->f.q, t->f.a) == 1, "gcd(a, q) = 1");
  require(bound.range.contains(step.range), "a range within the assumption's");
  const Expr share = (f == pi_count ? node(Op::Li, x) : x) / number(totient(t->f.q));
  return Statement{{{node(Op::abs, t - share), bound.formula, !name.ends_with("at-most")}}};
}

Expr upper_side(const Fact& fact, const Counting& f) {
  require(fact.subject()->f == f, "a premise about another function");
  require(!fact.envelope().upper.empty(), "a premise with an upper side");
  return fact.envelope().upper[0].value;
}

Conclusion part_of_sum(StepView& step) {
  const Expr t = term_in_class(step);
  require(t->f.kind == Counting::Kind::primes || t->f.kind == Counting::Kind::lambda,
          "a sum whose summands are not negative");
  return Statement{{{number(0), t}, {t, upper_side(step.premise(), t->f.in_class(1, 0))}}};
}

Conclusion psi_in_class(StepView& step) {
  const Expr t = term_in_class(step);
  require(t->f.in_class(1, 0) == psi, "psi in a class");
  const Fact& primes = step.premise();
  const Expr upper = upper_side(primes, theta.in_class(t->f.q, t->f.a));
  require(!primes.envelope().lower.empty(), "a premise with both sides");
  return Statement{
      {{primes.envelope().lower[0].value, t}, {t, upper + upper_side(step.premise(), psi_less_theta)}}};
}

}  // namespace

Rules progression_rules() {
  return {{"progression", {progression}}, {"part-of-sum", {part_of_sum}}, {"psi-in-class", {psi_in_class}}};
}

}  // namespace recheck
