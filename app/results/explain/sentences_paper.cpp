// The sentences for the rules of certs/rules/paper, and for their forerunners in certs/legacy.
#include <string>
#include <utility>

#include "app/results/explain/room.hpp"
#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {
namespace {

Sentence tell_crude_anchor(const CheckedStep& /*step*/) {
  return {"Trivially $-L/log(2) <= delta(x) <= 1 + pi(x)*L/x <= 2*L$, so #0."};
}

Sentence tell_anchor(const CheckedStep& step) {
  if (step.premises.empty()) return {"The values of $pi$ and $theta$, from the primes, give #0."};
  if (step.premises.size() == 1)
    return {"The bound #1, with the other of $pi$ and $theta$ from the primes, gives #0."};
  return {"As in Remark 4 of FKS2, the bounds #* give #0."};
}

Sentence tell_proposition_17(const CheckedStep& step) {
  const bool by_chebyshev = step.premises.size() == 1 && step.step.rule == "theta-segment";
  Sentence sentence{
      "Proposition 17 of FKS2 turns #1, with #+ at the roots of $x$, into #0.",
      {},
      "Proposition 17",
      "We have $0 <= psi(x) - theta(x) <= psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/5))$. If $psi(y) <= (1 + "
      "eta)*y + k*sqrt(y)$ for $y <= sqrt(x)$, then $$E_theta(x) <= eps_psi(x) + (1 + eta)*(x^(-1/2) + "
      "x^(-2/3) + x^(-4/5)) + k*(x^(-3/4) + x^(-5/6) + x^(-9/10))$$, where $eps_psi$ is the bound for $psi$. "
      "This has a convex logarithm in $L$, so it is checked at the two ends. Chebyshev's bound $psi(y) <= "
      "y*log(4)$ has $1 + eta = log(4)$ and $k = 0$."};
  sentence.if_none = by_chebyshev ? "Chebyshev's bound" : "$psi(y) < y$";
  if (!by_chebyshev)
    sentence.quantities = {about("eta", step.values.at("eta")), about("k", step.values.at("k"))};
  return sentence;
}

Sentence tell_theta_below_psi(const CheckedStep& /*step*/) {
  return {"As $theta <= psi$, the bound #1 gives #0."};
}

Sentence on_sloped_cell(Prose text) {
  return {std::move(text),
          {},
          "Theorem 6 on a sloped cell",
          "Let $abs(delta(x0)) <= D0$, and let the bound for $theta$ go from $eps0$ to $eps1$ over $w = L1 - "
          "L0$, with the slope $a = log(eps0/eps1)/w$. Put $k = 1 - a - 1/L0$, $r0 = D0/eps0$, $r = "
          "1/(k*L0)$ and $r1 = r + (r0 - r)*e^(-k*w)$. By partial summation, as in the proof of Theorem 6, "
          "$abs(delta(x1)) <= eps1*r1$. And $E_pi <= E_theta + abs(delta)$ lies below the bound that goes "
          "from $eps0*(1 + max(r0, r1))$ to $eps1*(1 + r1)$, and below the one that goes from $eps0*(1 + "
          "r0)$ to $eps1*(1 + r0)*e^(s*w)$, where $s = max(0, k*(r - r0))/(1 + r0)$."};
}

Sentence tell_theta_to_pi(const CheckedStep& /*step*/) {
  return on_sloped_cell("Theorem 6 of FKS2 turns #2, with #1 for $delta(x0)$, into #0.");
}

Sentence tell_carry_anchor(const CheckedStep& /*step*/) {
  return on_sloped_cell("Partial summation over #2 carries #1 on to #0.");
}

Sentence on_flat_cell(Prose text, std::vector<Quantity> quantities) {
  return {std::move(text), std::move(quantities), "Lemma 19 and Theorem 6",
          "Let $abs(delta(x0)) <= D0$, let $eps$ be the largest value of the bound for $theta$ on the range, "
          "and put $f = (L1/x1)*(Li(x1) - x1/L1 - Li(x0) + x0/L0)$. Then $abs(delta(x1)) <= D0*(L1/L0)*x0/x1 "
          "+ eps*f$, and $E_pi(x) <= eps*(1 + mu)$. Here $mu = D0/eps + f$ if $x1 <= x0*L0$, and otherwise "
          "$mu = D0/eps + 1/(L0 + log(L0) - 1)$."};
}

Sentence tell_lemma_19(const CheckedStep& /*step*/) {
  return on_flat_cell("Lemma 19 of FKS2, with #2, carries #1 on to #0.", {});
}

Sentence tell_theorem_6(const CheckedStep& step) {
  return on_flat_cell("Theorem 6 of FKS2 turns #2, with #1 for $delta(x0)$, into #0.", {step.at_most("mu")});
}

// The constants of the premise's curve, and what the step makes of its A.
std::vector<Quantity> curve_constants(const CheckedStep& step) {
  const ClassicalCurve curve =
      ClassicalCurve::match(std::get<Inequality>(*step.premises.back()).statement).value();
  return {{"A", curve.A.text()}, {"B", curve.B.text()}, {"C", curve.C.text()}, {"R", curve.R.text()}};
}

Sentence tell_proposition_13(const CheckedStep& step) {
  const bool is_assumed = !step.step.assumes.empty();
  std::vector<Quantity> quantities = curve_constants(step);
  if (is_assumed) quantities.insert(quantities.end(), {step.at_most("a1"), step.at_most("a2")});
  quantities.push_back(step.at_most("nu"));
  return {"By " + Prose(is_assumed ? "@*" : "Chebyshev's bound") +
              ", $psi(x) - theta(x) <= a1*x^(1/2) + a2*x^(1/3)$" +
              (is_assumed ? "" : " with $a1 = log(4)$ and $a2 = 2*log(4)$") +
              ". So by Proposition 13 of FKS2 the curve $A*(L/R)^B*exp(-C*sqrt(L/R))$ of #1 holds for "
              "$theta$ with $A*(1 + nu)$ for $A$, where $$nu = "
              "(1/A)*(R/L0)^B*exp(C*sqrt(L0/R))*L0*(a1*x0^(-1/2) + a2*x0^(-2/3))$$. That gives #0.",
          std::move(quantities)};
}

Sentence tell_pi_curve(const CheckedStep& step, const Prose& theorem, const Prose& mu,
                       std::vector<Quantity> found) {
  const auto& anchor = std::get<Anchor>(*step.premises.at(0));
  std::vector<Quantity> quantities = curve_constants(step);
  quantities.insert(
      quantities.end(),
      {{"x_a", anchor.x.text()}, {"D", anchor.discrepancy.text()}, step.at_most("anchor", "mu0")});
  quantities.insert(quantities.end(), found.begin(), found.end());
  quantities.push_back(step.at_most("mu"));
  return {
      "Let $eps(x) = A*(L/R)^B*exp(-C*sqrt(L/R))$ be the curve of #2, and let #1 say $abs(delta) <= D$ at "
      "$x_a = e^(L_a)$. Put $mu0 = D*(L0/L_a)*e^(L_a - L0)/eps(x0)$. By " +
          theorem + " the curve holds for $pi$ with $A*(1 + mu)$ for $A$, where " + mu + ". That gives #0.",
      std::move(quantities)};
}

Sentence tell_theorem_3(const CheckedStep& step) {
  return tell_pi_curve(
      step, "Theorem 3 of FKS2",
      "$mu = mu0 + 2*D_+(y)/sqrt(L0)$, with Dawson's function $D_+$ at $y = sqrt(L0) - C/(2*sqrt(R))$",
      {about("y", step.values.at("y")), step.at_most("dawson", "D_+(y)")});
}

Sentence tell_remark_16(const CheckedStep& step) {
  return tell_pi_curve(
      step, "the variant of Theorem 3 for small $B$, as in Remark 16 of FKS2,",
      "$$mu = max(mu0 + (1 - e^(-t))*(L0 - L_a)/(t*L0), 1/(L0 - c*sqrt(L0)/2 + B - 1))$$, with $c = "
      "C/sqrt(R)$ and $t = L0 - L_a + (B - 2)*log(L0/L_a) - c*(sqrt(L0) - sqrt(L_a))$",
      {});
}

Sentence tell_lemma_10(const CheckedStep& step) {
  std::vector<Quantity> quantities{about("a", step.values.at("a")), about("b", step.values.at("b")),
                                   about("c", step.values.at("c")), step.at_most("ratio", "g(x0)")};
  if (const std::optional<std::vector<Quantity>> room = room_on_range(step))
    quantities.push_back(room->back());
  return {
      "Let $g$ be the bound #1 over the one that is wanted, a multiple of $x^(-a)*L^b*exp(c*sqrt(L))$. As "
      "$a*L >= c*sqrt(L)/2 + b$ on the range, $g$ does not increase, by Lemma 10 of FKS2. So $g(x0) <= 1$ "
      "gives #0.",
      std::move(quantities)};
}

}  // namespace

std::vector<RuleSentence> paper_sentences() {
  return {{"crude-anchor", tell_crude_anchor},
          {"anchor", tell_anchor},
          {"theta-segment", tell_proposition_17},
          {"proposition-17", tell_proposition_17},
          {"theta-below-psi", tell_theta_below_psi},
          {"theta-to-pi", tell_theta_to_pi},
          {"carry-anchor", tell_carry_anchor},
          {"lemma-19", tell_lemma_19},
          {"theorem-6", tell_theorem_6},
          {"proposition-13", tell_proposition_13},
          {"proposition-13-chebyshev", tell_proposition_13},
          {"theorem-3", tell_theorem_3},
          {"remark-16", tell_remark_16},
          {"lemma-10", tell_lemma_10}};
}

}  // namespace pntcert::results::explain
