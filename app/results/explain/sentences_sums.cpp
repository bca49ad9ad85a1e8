// The sentences for the rules of certs/rules/sums. Most of these rules build their fact from their premises
// with no rounding. It is then far longer than the formula that defines it, so the sentence gives the
// formula.
#include <string>
#include <utility>

#include "app/results/explain/sentence.hpp"
#include "app/results/explain/tidy.hpp"
#include "core/language/parse.hpp"
#include "core/sums/summation.hpp"

namespace pntcert::results::explain {
namespace {

Summation summation_of(const CheckedStep& step) {
  return Summation(Term::of(parse_expression(step.param("sum"))).value().function);
}

Sentence on_remainder(const CheckedStep& step, Prose text, std::vector<Quantity> quantities = {}) {
  const Summation sum = summation_of(step);
  const std::string F = Expr::prime(sum.function()).text(), base = name_of(sum.base());
  const std::string base_at_x = Expr::prime(sum.base()).text();
  Prose method = "Put " + inline_formula("g(x) = " + tidied(sum.weight()).text()) + " and " +
                 inline_formula("R(x) = " + F + " - g(x)*" + base_at_x) + ". Then $R$ is continuous, and " +
                 inline_formula("R' = -g'*" + base) + " between the jumps, so bounds on " +
                 inline_formula(base) +
                 " give bounds $S^- <= R' <= S^+$. Forward, $V <= R <= U$ follows if it holds at $x0$ and "
                 "$V' <= S^-$ and $U' >= S^+$ on the range. Backward, it follows if it holds at $x1$ and "
                 "$V' >= S^+$ and $U' <= S^-$. Interval arithmetic checks these.";
  if (const std::optional<Expr> limit = sum.asymptote()) {
    method += " By Mertens's theorems $R - A$ tends to 0, where " + inline_formula("A = " + limit->text()) +
              ". So from infinity it is enough to start with $V <= A <= U$.";
  }
  return {std::move(text), std::move(quantities), "Partial summation for " + inline_formula(F),
          std::move(method)};
}

Prose remainder_named(const CheckedStep& step) {
  return "the remainder $R$ of " + inline_formula(Expr::prime(summation_of(step).function()).text());
}

Sentence tell_both_sides(const CheckedStep& step) {
  return {"We bound " + inline_formula(name_of(envelope_of(step.fact).function)) +
          " from below by #1 and from above by #2."};
}

Sentence tell_chebyshev(const CheckedStep& /*step*/) {
  return {"Chebyshev's argument with binomial coefficients gives #0."};
}

Sentence tell_prime_powers(const CheckedStep& /*step*/) {
  return {
      "Costa Pereira's inequalities bound $psi - theta$ by the bounds #1, #2, #3 and #4 on $psi$ at "
      "$x^(1/2)$, "
      "$x^(1/3)$, $x^(1/5)$ and $x^(1/7)$.",
      {},
      "Costa Pereira's inequalities",
      "Counting the powers of each prime shows that $psi(x) - theta(x)$ is at least "
      "$psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/7))$ and at most $psi(x^(1/2)) + psi(x^(1/3)) + "
      "psi(x^(1/5))$."};
}

Sentence tell_psi_to_theta(const CheckedStep& /*step*/) {
  return {"Subtracting #2 from #1 bounds $theta$ on both sides."};
}

Sentence tell_computed_remainder(const CheckedStep& step) {
  return on_remainder(step, "From the primes, " + remainder_named(step) + " has $V <= R <= U$.",
                      {{"V", step.param("lower")}, {"U", step.param("upper")}});
}

Sentence tell_crude_remainder(const CheckedStep& step) {
  return on_remainder(
      step, "By Chebyshev's bound, " + remainder_named(step) + " has " +
                inline_formula("abs(R) <= " + tidied(summation_of(step).crude_bound()).text()) + ".");
}

Sentence tell_partial_summation(const CheckedStep& step) {
  const Prose start = step.premises.size() > 1 ? "#2" : "infinity";
  const Prose way = step.param("direction") == "forward" ? "forward" : "backward";
  return on_remainder(step,
                      "Partial summation over #1, " + way + " from " + start + ", shows that " +
                          remainder_named(step) + " has $V <= R <= U$.",
                      {{"V", tidied(parse_expression(step.param("lower"))).text()},
                       {"U", tidied(parse_expression(step.param("upper"))).text()}});
}

Sentence tell_sum_from_remainder(const CheckedStep& step) {
  const Summation sum = summation_of(step);
  return on_remainder(step, "So #1 and #2 bound " +
                                inline_formula(Expr::prime(sum.function()).text() + " = g(x)*" +
                                               Expr::prime(sum.base()).text() + " + R(x)") +
                                " on both sides.");
}

Sentence tell_mertens_product(const CheckedStep& /*step*/) {
  return {
      "With the bounds $S^-$ and $S^+$ of #1 on $sum(1/p, p <= x)$, the product $prod(1 - 1/p, p <= x)$ lies "
      "between $exp(mertens_B - euler_gamma - S^+)$ and $exp(mertens_B - euler_gamma - S^- + 1/x)$."};
}

}  // namespace

std::vector<RuleSentence> sum_sentences() {
  return {{"both-sides", tell_both_sides},
          {"chebyshev", tell_chebyshev},
          {"prime-powers", tell_prime_powers},
          {"psi-to-theta", tell_psi_to_theta},
          {"computed-remainder", tell_computed_remainder},
          {"crude-remainder", tell_crude_remainder},
          {"partial-summation", tell_partial_summation},
          {"sum-from-remainder", tell_sum_from_remainder},
          {"mertens-product", tell_mertens_product}};
}

}  // namespace pntcert::results::explain
