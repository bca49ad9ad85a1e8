// From a statement on real x to one on whole n.
#include <algorithm>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::rules {
namespace {

// The c of an index n, n + c, c + n or n - c.
long offset_of(const Expr& index) {
  if (index.op() == Op::x) return 0;
  std::optional<Rational> c;
  if (index.op() == Op::add && index[1].op() == Op::x) c = exact_value(index[0]);
  if (index.op() == Op::add && index[0].op() == Op::x) c = exact_value(index[1]);
  if (index.op() == Op::subtract && index[0].op() == Op::x) c = exact_value(-index[1]);
  if (!c || !c->is_integer() || *c > most_primes || *c < -most_primes)
    throw Refusal("the index of each prime must be n plus or minus a whole number");
  return c->to_long().value();
}

Expr count_plus(long k) {
  const Expr count = Expr::prime(PrimeFunction::pi);
  return k == 0 ? count : (k > 0 ? count + k : count - -k);
}

// With x = prime(n + shift), n is pi(x) - shift.
Expr at_prime(const Expr& expr, long shift) {
  if (!expr.contains(Op::x)) return expr;
  if (expr.op() == Op::x) return count_plus(-shift);
  if (expr.op() == Op::prime && expr.function() == PrimeFunction::nth_prime) {
    const long k = offset_of(expr[0]) - shift;
    return k == 0 ? Expr::x() : Expr::prime(PrimeFunction::nth_prime, count_plus(k));
  }
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(at_prime(operand, shift));
  return expr.with(std::move(operands));
}

// The range of the first premise, which must state the real form.
const Range& range_of_form(StepInput& step, const RealForm& form) {
  const Inequality& known = step.inequality(0);
  require(known.statement.text() == form.statement.text(),
          "premise 1 must state " + quoted_text(form.statement.text()));
  return known.range;
}

// A side of a premise on pi, at x.
Ball bound_on_count(StepInput& step, std::size_t premise, const Point& x, bool upper) {
  require(!x.is_below_two(), "premise 1 must start at 2 or later");
  const Envelope known = step.envelope(premise, {x, x});
  const std::optional<Envelope::Side>& side = upper ? known.upper : known.lower;
  if (known.function != PrimeFunction::pi || !side) {
    throw Refusal("premise " + std::to_string(premise + 1) + " must bound pi from " +
                  (upper ? "above" : "below"));
  }
  return evaluate(side->bound, {x.x()});
}

}  // namespace

RealForm RealForm::of(const Statement& in_n) {
  require(in_n.is_on_whole_numbers(), "the statement must be about whole n");
  std::optional<long> shift;
  for (const Term& term : in_n.prime_terms()) {
    if (term.function != PrimeFunction::nth_prime) continue;
    const long offset = offset_of(term.argument);
    shift = std::min(shift.value_or(offset), offset);
  }
  std::vector<Expr> sides;
  for (const Expr& side : in_n.terms())
    sides.push_back(shift ? at_prime(side, *shift) : substitute(side, Op::x, Expr::x()));
  return {{std::move(sides), in_n.relations()}, shift};
}

Fact at_integers(StepInput& step) {
  const Statement statement = step.statement();
  const RealForm form = RealForm::of(statement);
  require(!form.shift, "the statement must hold no n-th prime");
  require(range_of_form(step, form).contains(step.range()), "premise 1 must hold on the whole range");
  return Inequality{statement, step.range()};
}

Fact at_primes(StepInput& step) {
  const Statement statement = step.statement();
  const RealForm form = RealForm::of(statement);
  if (!form.shift) throw Refusal("the statement must hold an n-th prime");
  const Range& reals = range_of_form(step, form);
  const Range& indices = step.range();
  require(certainly_lt(bound_on_count(step, 1, reals.from, true), indices.from.x() + *form.shift),
          "the first prime is not shown to lie past the start of premise 1");
  if (!reals.to.is_infinite()) {
    const Ball count = bound_on_count(step, 2, reals.to, false);
    require(!indices.to.is_infinite() && certainly_le(indices.to.x() + *form.shift, count),
            "the last prime is not shown to lie within the end of premise 1");
  }
  return Inequality{statement, indices};
}

}  // namespace pntcert::rules
