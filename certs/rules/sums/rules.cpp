// The rules for psi - theta, partial summation and Mertens's product. docs/rules/sums.md specifies them. The
// theorems are in core/sums; a rule matches the premises.
#include "certs/rules/sums/premises.hpp"
#include "core/base/errors.hpp"
#include "core/language/parse.hpp"
#include "core/sums/prime_powers.hpp"
#include "core/sums/summation.hpp"

namespace pntcert {

Expr side_of_premise(StepInput& step, std::size_t i, PrimeFunction f, Side side, const Range& where) {
  const Envelope known = step.envelope(i, where);
  const std::optional<Envelope::Side>& found = side == Side::lower ? known.lower : known.upper;
  if (known.function != f || !found) {
    throw Refusal("premise " + std::to_string(i + 1) + " must bound " + name_of(f) + " from " +
                  (side == Side::lower ? "below" : "above"));
  }
  const auto* inequality = std::get_if<Inequality>(&step.premise(i));
  require(inequality == nullptr || !has_primes_in_exponent(inequality->statement),
          "a premise may not hold its function under exp");
  return found->bound;
}

Between sides_of_premise(StepInput& step, std::size_t i, PrimeFunction f, const Range& where) {
  return {side_of_premise(step, i, f, Side::lower, where), side_of_premise(step, i, f, Side::upper, where)};
}

namespace {

Between remainder_of_premise(StepInput& step, std::size_t i, const Summation& sum, const Range& where) {
  const Inequality& known = step.inequality(i);
  if (!known.range.contains(where)) throw Refusal("the bound on the remainder is needed on " + where.text());
  return Between::of(known.statement, sum.remainder());
}

Summation stated_sum(StepInput& step) {
  const std::optional<Term> term = Term::of(parse_expression(step.text("sum")));
  require(term && same_tree(term->argument, Expr::x()), "`sum` must be one sum up to x");
  return Summation(term.value().function);
}

Inequality concluded(const StepInput& step, const Expr& quantity, const Between& bounds) {
  return {bounds.statement(quantity), step.range()};
}

Fact both_sides(StepInput& step) {
  const PrimeFunction f = step.envelope(0, step.range()).function;
  return concluded(step, Expr::prime(f),
                   {side_of_premise(step, 0, f, Side::lower, step.range()),
                    side_of_premise(step, 1, f, Side::upper, step.range())});
}

Fact chebyshev(StepInput& step) {
  const PrimeFunction f = prime_function_named(step.text("function"));
  require(f != PrimeFunction::pi, "Chebyshev's bound is one on psi and theta");
  return concluded(step, Expr::prime(f), chebyshev_bounds());
}

Fact prime_powers(StepInput& step) {
  std::size_t next = 0;
  const auto psi = [&](const Range& roots) {
    return sides_of_premise(step, next++, PrimeFunction::psi, roots);
  };
  return concluded(step, Expr::prime(PrimeFunction::psi_minus_theta),
                   psi_minus_theta_between(step.range(), psi));
}

Fact psi_to_theta(StepInput& step) {
  const Between psi = sides_of_premise(step, 0, PrimeFunction::psi, step.range());
  const Between powers = sides_of_premise(step, 1, PrimeFunction::psi_minus_theta, step.range());
  return concluded(step, Expr::prime(PrimeFunction::theta), theta_between(psi, powers));
}

Fact computed_remainder(StepInput& step) {
  const Summation sum = stated_sum(step);
  const Decimal lower = step.decimal("lower");
  const Decimal upper = step.decimal("upper");
  const Ball value = sum.remainder_at(step.point());
  require(certainly_le(lower.ball(), value) && certainly_le(value, upper.ball()),
          "the remainder is not shown to lie between `lower` and `upper`");
  return concluded(step, sum.remainder(), {Expr::number(lower), Expr::number(upper)});
}

Fact crude_remainder(StepInput& step) {
  const Summation sum = stated_sum(step);
  return concluded(step, sum.remainder(), {-sum.crude_bound(), sum.crude_bound()});
}

Fact partial_summation(StepInput& step) {
  const Summation sum = stated_sum(step);
  const std::string& way = step.text("direction");
  require(way == "forward" || way == "backward", "`direction` must be forward or backward");
  const Direction direction = way == "forward" ? Direction::forward : Direction::backward;
  const Between stated{parse_expression(step.text("lower")), parse_expression(step.text("upper"))};
  // This refuses the variable n before anything is compared.
  Inequality conclusion = concluded(step, sum.remainder(), stated);
  const Point& end = direction == Direction::forward ? step.range().from : step.range().to;
  std::optional<Between> start;
  if (!end.is_infinite()) start = remainder_of_premise(step, 1, sum, {end, end});
  sum.check_remainder(stated, direction, sides_of_premise(step, 0, sum.base(), step.range()), start,
                      step.range())
      .require();
  return conclusion;
}

Fact sum_from_remainder(StepInput& step) {
  const Summation sum = stated_sum(step);
  const Between base = sides_of_premise(step, 0, sum.base(), step.range());
  const Between remainder = remainder_of_premise(step, 1, sum, step.range());
  return concluded(step, Expr::prime(sum.function()), sum.sum_between(base, remainder));
}

Fact mertens_product(StepInput& step) {
  return concluded(step, Expr::prime(PrimeFunction::product),
                   product_between(sides_of_premise(step, 0, reciprocal_sum(), step.range())));
}

}  // namespace

std::vector<Rule> sum_rules() {
  return {
      {"both-sides", both_sides},
      {"chebyshev", chebyshev},
      {"prime-powers", prime_powers},
      {"psi-to-theta", psi_to_theta},
      {"computed-remainder", computed_remainder},
      {"crude-remainder", crude_remainder},
      {"partial-summation", partial_summation},
      {"sum-from-remainder", sum_from_remainder},
      {"mertens-product", mertens_product},
  };
}

}  // namespace pntcert
