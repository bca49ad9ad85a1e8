// The sentences for the rules of certs/rules/zeros, and for their forerunners in certs/legacy.
#include <array>
#include <string>
#include <utility>

#include "app/io/text.hpp"
#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {
namespace {

Quantity grid_named(const std::string& name, const std::string& grid) {
  constexpr std::array<Replacement, 1> commas{{{" ", ", "}}};
  return {name, "(" + replaced(grid, commas) + ")"};
}

Sentence tell_smoothing(const CheckedStep& step) {
  return {
      "Büthe's smoothing @+, with the zeros up to $T$ on the critical line by @(rh-height) and summed by "
      "@(zero-count) and @(zero-sum), gives #0.",
      step.with_values(step.params({"c", "alpha", "T"}), {"mu", "nu", "Z"}), "The smoothing",
      "The theorem is taken with $eps = c/T$, and at each $x$ with $x*e^(-eps*alpha)$ for its $x0$. Let the "
      "error in $N(t)$ be at most $Q(t) = q1*log(t) + q2*log(log(t)) + q3$, and let $1/gamma$ add up to less "
      "than $S0$ below $T0$. By partial summation the sum in $E3$ is at most $Z$, which is no less than $S0 "
      "+ (2*Q(T0) + q1 + q2/log(T0))/T0$, plus the integral of $ell(t)*log(t/(2*pi))/(2*pi*t)$ over $[T0, "
      "T]$. The two small terms of $E1$ fall faster than $x^(-1/4)$. With that in their place the bound has "
      "a convex logarithm in $L$, so it is checked at the two ends."};
}

Sentence tell_chirre_helfgott(const CheckedStep& step) {
  return {
      "Chirre and Helfgott's bound @(chirre-helfgott), with the zeros up to $T$ on the critical line by @+, "
      "gives #0.",
      step.params({"T"}), "Chirre and Helfgott's bound",
      "As $1 <= y*coth(y) <= 1 + y^2/3$, it gives $E_psi(x) <= pi^2/(3*T^2) + pi/(T - 1) + C/sqrt(x)$. This "
      "has a convex logarithm in $L$, so it is checked at the two ends."};
}

Sentence tell_chirre_helfgott_sum(const CheckedStep& step) {
  return {
      "Chirre and Helfgott's bound @(chirre-helfgott), with the zeros up to $T$ on the critical line by @+, "
      "gives #0.",
      step.params({"T"})};
}

constexpr const char* plain_sum =
    "With the constants $q1$, $q2$, $q3$ of the error in $N(t)$, and $S0$ for the sum of $1/gamma$ below "
    "$T0$, that sum below $e^u$ is at most $S(u) = S0 + (1/(2*pi) + (q1 + q2 + q3)/T0)*(u + u^2/2)$. ";

Sentence tell_density_cell(const CheckedStep& step) {
  std::vector<Quantity> quantities{{"log(T)", step.param("log_T")},
                                   {"eta", step.param("delta")},
                                   grid_named("G0", step.param("left")),
                                   grid_named("G1", step.param("right", step.param("left")))};
  return {
      "The explicit formula @(explicit-formula-chj), with the zeros bounded by @+, gives #0.",
      std::move(quantities), "Zero density on a cell",
      Prose("Give a zero $beta + i*gamma$ the weight $w = (1 - beta)*L + log(gamma)$. If the explicit "
            "formula errs by $M*x*L/T$, then $E_psi(x) <= 2*sum(e^(-w), 0 < gamma <= T) + M*L1/T$. This has "
            "a convex logarithm in $L$, so it is checked at the two ends, on the grids $G0$ and $G1$. A grid "
            "$(v0, n1, v1, ...)$ cuts $u = log(gamma)$ from $v0$ to $v1$ into $n1$ equal panels, and so on "
            "up to a last point $v$. ") +
          plain_sum +
          "So the zeros with $1 - beta >= eta$ add at most $e^(-eta*L)*S(v)$. The others lie above the "
          "verified height, and the zero-free regions give each panel a least weight. If the panels whose "
          "least weight is below $w$ reach from $u0$ to $u1$, at most $n(w) = N(1 - min(eta, (w - u0)/L), "
          "e^(u1))$ of these zeros weigh less than $w$. They add at most $P = sum((e^(-w') - e^(-w))*n(w), "
          "w)$, where $w$ runs over the least weights and infinity, and $w'$ is the one before it."};
}

Sentence tell_density_curve(const CheckedStep& /*step*/) {
  return {
      "The explicit formula @(explicit-formula-chj), with the zeros bounded by @+, gives $E_psi(x) <= "
      "A*L^B*exp(a*omega^2/L - omega)$ with a function $omega$ of $L$, namely #0.",
      {},
      "Zero density up to infinity",
      Prose("Cut the explicit formula, which errs by $M*x*L/T$, at $T = e^omega/2$. ") + plain_sum +
          "So the zeros with $1 - beta >= omega/L$ add at most $2*e^(-omega)*S(omega)$ to $E_psi$. For each "
          "other zero the zero-free regions give $x^(beta - 1)/gamma <= e^(-omega)$; a region $1 - beta >= "
          "1/(R*log(gamma))$ does so for $omega <= 2*sqrt(L/R)$. By the density estimate there are at most "
          "$N(1 - omega/L, e^omega) <= C*omega^b*exp(a*omega^2/L)$ of these, with $b >= 2$. So $A*L^B >= "
          "2*C*omega^b + 2*S(omega) + 2*M*L$ is enough, and if that holds at $L0$ it holds beyond."};
}

constexpr const char* by_slices =
    "The zeros are cut into slices at the depths $s = 1 - beta$ of the grid $G$, where $(v0, n1, v1, ...)$ "
    "cuts from $v0$ to $v1$ into $n1$ equal parts, and so on. The page docs/rules/slices.md of pntcert has "
    "each term.";

Sentence on_slices(const CheckedStep& step, std::vector<Quantity> quantities, const char* method,
                   const char* how) {
  quantities.push_back(grid_named("G", step.param("depths")));
  return {"The explicit formula @(explicit-formula-chj), with the zeros bounded by @+, gives #0.",
          step.with_recorded(std::move(quantities)), method, Prose(how) + by_slices};
}

Sentence tell_density_power(const CheckedStep& step) {
  return on_slices(
      step, {}, "Zero density in a half-plane",
      "Cut the explicit formula at $T = sqrt(x)/e$. By partial summation, a density estimate bounds the "
      "sum of $1/gamma$ over all zeros right of a line, whatever $T$ is. ");
}

Sentence tell_density_interval(const CheckedStep& step) {
  return on_slices(
      step, {{"log(h)", step.param("log_h")}, {"log(T)", step.param("log_T")}}, "A prime in a short interval",
      "Take the explicit formula at $x$ and at $x + h*x$. A zero changes the difference by at most "
      "$2*x^beta*min(h, (2 + h)/gamma)$. With the prime powers, all errors are a share of $h*x$ that is "
      "below 1. ");
}

Sentence tell_density_interval_tail(const CheckedStep& step) {
  return on_slices(
      step, step.params({"lambda", "kappa"}), "A prime in a short interval, up to infinity",
      "Take the explicit formula at $x$ and at $x + h*x$, with $h = x^(-lambda)$ and $T = x^kappa/e$. "
      "The share of each error in $h*x$ falls as $x$ grows, and they add up to less than 1 at the start. ");
}

Sentence on_classical_density(const CheckedStep& step, std::vector<Quantity> quantities) {
  for (Quantity& one : step.params({"width", "growth", "panels"})) quantities.push_back(std::move(one));
  return {"The explicit formula @(explicit-formula), with the zeros bounded by @+, gives #0.",
          std::move(quantities), "Zero density for a classical region",
          "Give a zero $beta + i*gamma$ the weight $w = (1 - beta)*L + log(gamma)$, so that it adds "
          "$2*e^(-w)$ to the bound on $E_psi$. The zero-free region gives $w > u + L/(R*u)$ with $u = "
          "log(gamma)$, and the density estimate bounds the number $n(w)$ of zeros near 1 that weigh less "
          "than $w$. The integral of $e^(-w)*n(w)$ is bounded on a grid in $u$ with the given first width, "
          "growth and number of panels. The page docs/rules/legacy-zeros.md of pntcert has each term."};
}

Sentence tell_density(const CheckedStep& step) {
  return on_classical_density(step, {{"log(T)", step.param("log_T")}});
}

Sentence tell_density_tail(const CheckedStep& step) { return on_classical_density(step, {}); }

}  // namespace

std::vector<RuleSentence> zero_sentences() {
  return {{"smoothing", tell_smoothing},
          {"smoothing-corrected", tell_smoothing},
          {"chirre-helfgott", tell_chirre_helfgott},
          {"chirre-helfgott-sum", tell_chirre_helfgott_sum},
          {"density-cell", tell_density_cell},
          {"density-curve", tell_density_curve},
          {"density-power", tell_density_power},
          {"density-interval", tell_density_interval},
          {"density-interval-tail", tell_density_interval_tail},
          {"density", tell_density},
          {"density-tail", tell_density_tail}};
}

}  // namespace pntcert::results::explain
