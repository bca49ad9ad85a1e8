#include "app/results/prose/assumptions.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "app/io/terminal.hpp"

namespace pntcert::results {
namespace {

struct Wording {
  // With the holes of its kind. Its range and rows follow it.
  Prose statement;
  Prose definitions{};
};

Prose smoothing_definitions(const Prose& E2, const Prose& E3) {
  return "Here $T = c/eps$ and $I0$ is the modified Bessel function. Let $mu$ and $nu$ be the integrals of "
         "$eta(t)$ and of $(t - alpha)*eta(t)$ over $[alpha, 1]$, where "
         "$eta(t) = c*I0(c*sqrt(1 - t^2))/(2*sinh(c))$, and let $ell(t) = c*sinh(z)/(z*sinh(c))$ with "
         "$z = c*sqrt(1 - (t/T)^2)$. Then $B0 = eps*e^(-eps)*x0*nu/(2*mu)$, and "
         "$$E1 = e^(2*eps)*log(e^eps*x0)*(2*eps*nu/log(B0) + 2.01*eps/sqrt(x0) + log(log(2*x0^2))/(2*x0)) + "
         "e^(eps*alpha) - 1$$, $$E2 = " +
         E2 + "$$, $$E3 = " + E3 + "$$, over the non-trivial zeros, with multiplicity.";
}

const std::map<std::string, Wording>& wordings() {
  static const Prose zeros =
      "The sum is over the non-trivial zeros $rho = beta + i*gamma$ of $zeta$, with multiplicity.";
  static const Prose density =
      "$N(sigma, T)$ counts the zeros $beta + i*gamma$ of $zeta$ with $beta > sigma$ and $0 < gamma < T$, "
      "with "
      "multiplicity.";
  static const Prose smoothing =
      "We have $E_psi(x) <= e^(eps*alpha)*(E1 + E2 + E3)$ for $x >= e^(eps*alpha)*x0$, if $0 < eps < 0.001$, "
      "$c >= 3$, $x0 >= 100$, $0 <= alpha < 1$, ";
  static const Prose on_line = " and every zero of $zeta$ with $0 < gamma <= c/eps$ has $beta = 1/2$";
  static const Prose in_classes = "If ${low} <= q <= {high}$ and $a$ is prime to $q$, we have ";
  static const std::map<std::string, Wording> all{
      {"table", {"We have $E_{function}(x) <= eps$ for all $x >= x0$, in each row $(x0, eps)$"}},
      {"costa-pereira",
       {"We have $psi(x) - theta(x) <= psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/5))$ for $x > 0$"}},
      {"psi-minus-theta",
       {"We have $psi(x) - theta(x) <= a*x^(1/2) + a*max(f(e^b), f(2^(floor(b/log(2)) + 1)))*x^(1/3)$ for "
        "$b >= 7$ and $x >= e^b$, where $a = 1 + {epsilon}$ and "
        "$f(x) = sum(x^(1/k - 1/3), 3 <= k <= log(x)/log(2))$"}},
      {"rh-height", {"Every zero $beta + i*gamma$ of $zeta$ with $0 < gamma <= {H}$ has $beta = 1/2$"}},
      {"riemann-hypothesis", {"Every zero $beta + i*gamma$ of $zeta$ with $gamma > 0$ has $beta = 1/2$"}},
      {"zero-free",
       {"Every zero $beta + i*gamma$ of $zeta$ with $gamma >= 3$ has $beta < 1 - 1/({R}*log(gamma))$"}},
      {"zero-free-region",
       {"With $u = log(gamma)$, the zeros $beta + i*gamma$ of $zeta$ have $1 - beta >= {width}$"}},
      {"zero-count",
       {"We have $abs(N(t) - t/(2*pi)*log(t/(2*pi*e))) <= {q1}*log(t) + {q2}*log(log(t)) + {q3}$ for $t >= "
        "e$",
        "$N(t)$ counts the zeros $beta + i*gamma$ of $zeta$ with $0 < gamma < t$, with multiplicity."}},
      {"zero-sum", {"We have $sum(1/gamma, 0 < gamma < {T0}) < {S0}$", zeros}},
      {"zero-density",
       {"For $T >= {Td}$ we have $N(s, T) <= c1*T^(8*(1 - s)/3)*log(T)^(5 - 2*s) + c2*log(T)^2$, for $s$ "
        "from "
        "$sigma$ to the next row's (the last to 1), in each row $(sigma, c1, c2)$",
        density}},
      {"density-estimate",
       {"We have $N(sigma, T) <= {count}$ for ${low} <= sigma <= {high}$ and $T >= {Td}$", density}},
      {"explicit-formula",
       {"We have $E_psi(x) <= 2*log(x)^2/T + sum(abs(x^(rho - 1)/rho), abs(gamma) < T)$ for $log(x) > 50$ "
        "and "
        "$3*log(x) < T < sqrt(x)/3$",
        zeros}},
      {"explicit-formula-chj",
       {"We have $abs(psi(x) - x + sum(x^rho/rho, abs(gamma) <= T)) <= {M}*x*log(x)/T$ for $log(x) >= 40$ "
        "and "
        "$max(51, log(x)) < T < (sqrt(x) - 2)/2$",
        zeros}},
      {"buthe-smoothing",
       {smoothing + "$B0 > 1$" + on_line,
        smoothing_definitions("0.16*(1 + 1/x0)*e^(0.71*sqrt(c*eps))*log(T)/sinh(c)",
                              "2/x0 + (2/sqrt(x0))*sum(ell(gamma)/gamma, 0 < gamma <= T)")}},
      {"buthe-smoothing-corrected",
       {smoothing + "$c/eps >= 5000$, $1 < B0 < e^eps*x0$" + on_line,
        smoothing_definitions(
            "0.16*(1 + 3/x0)*e^(0.71*sqrt(c*eps))*(log(T/pi)*(log(c) + 2) + 18.75*eps*log(T) + 1)/sinh(c)",
            "1.92/x0 + 2*(1/sqrt(x0) + 1/x0)*sum(ell(gamma)/gamma, 0 < gamma <= T)")}},
      {"chirre-helfgott",
       {"Let $T >= 10^7$, and let every zero $beta + i*gamma$ of $zeta$ with $0 < gamma <= T$ have $beta = "
        "1/2$. "
        "Put $C = log(T/(2*pi))^2/(2*pi) - log(T/(2*pi))/(6*pi)$, and let $gamma0$ be Euler's constant. Then "
        "$abs(psi(x) - x*(pi/T)*coth(pi/T)) <= pi*x/(T - 1) + C*sqrt(x)$ and "
        "$abs(sum(Lambda(n)/n, n <= x) - log(x) + gamma0) <= pi/(T - 1) + C/sqrt(x)$ for $x > max(T, "
        "10^9)$"}},
      {"progression-psi", {in_classes + "$abs(psi(x; q, a) - x/phi(q)) < {error}$"}},
      {"progression-theta", {in_classes + "$abs(theta(x; q, a) - x/phi(q)) < {error}$"}},
      {"progression-theta-at-most", {in_classes + "$abs(theta(x; q, a) - x/phi(q)) <= {error}$"}},
      {"progression-pi", {in_classes + "$abs(pi(x; q, a) - Li(x)/phi(q)) < {error}$"}},
      {"prime-gap", {"The gap after a prime below ${X}$ is at most ${G}$"}},
  };
  return all;
}

// A whole number that ends in a long run of zeros gets an exponent.
std::string number_text(const Rational& value) {
  std::string text = value.text();
  if (!value.is_integer() || !text.ends_with("000000") || text.find('e') != std::string::npos) return text;
  const Decimal decimal = Decimal::parse(text);
  return decimal.shifted(-decimal.magnitude()).text() + "e" + std::to_string(decimal.magnitude());
}

Prose filled_wording(const Assumption& assumption) {
  if (assumption.kind() == "bound") return "We have " + inline_formula(assumption.text().statement);
  const auto wording = wordings().find(assumption.kind());
  if (wording == wordings().end()) return their(assumption.text().statement);
  const AssumptionKind& kind = assumption_kind(assumption.kind());
  Prose text = wording->second.statement;
  for (const std::string& hole : kind.holes()) {
    std::string filling;
    if (hole == "function") {
      filling = name_of(assumption.function());
    } else {
      filling = hole == kind.formula ? assumption.formula().text() : number_text(assumption.value(hole));
    }
    text.replace(text.find("{" + hole + "}"), hole.size() + 2, filling);
  }
  return text;
}

Prose rows_text(const std::vector<std::vector<std::string>>& rows, bool may_abridge) {
  constexpr std::size_t most_in_full = 24;
  const auto row = [](const std::vector<std::string>& cells) {
    return inline_formula("(" + joined(cells, ", ") + ")");
  };
  if (may_abridge && rows.size() > most_in_full) {
    return " of its " + counted(rows.size(), "row") + " from " + row(rows.front()) + " to " +
           row(rows.back());
  }
  std::vector<Prose> all(rows.size());
  std::ranges::transform(rows, all.begin(), row);
  return ": " + joined(all, ", ");
}

Prose definitions_of(const Assumption& assumption) {
  const auto wording = wordings().find(assumption.kind());
  return wording == wordings().end() ? "" : wording->second.definitions;
}

}  // namespace

std::string range_formula(const Range& range, const std::string& variable, bool from_open, bool to_open) {
  const std::string& from = range.from.text();
  if (range.to.is_infinite()) return variable + (from_open ? " > " : " >= ") + from;
  if (range.from == range.to) return variable + " = " + from;
  return from + (from_open ? " < " : " <= ") + variable + (to_open ? " < " : " <= ") + range.to.text();
}

Prose stated_in_full(const Assumption& assumption, bool may_abridge) {
  Prose text = filled_wording(assumption);
  if (const std::string variable(assumption_kind(assumption.kind()).variable); !variable.empty())
    text += " for " + inline_formula(range_formula(assumption.range(), variable));
  if (!assumption.text().rows.empty()) text += rows_text(assumption.text().rows, may_abridge);
  const Prose definitions = definitions_of(assumption);
  return text + (definitions.empty() ? "." : ". " + definitions);
}

std::string plain_definitions(const Assumption& assumption) {
  const Prose definitions = definitions_of(assumption);
  return definitions.empty() ? "" : ". " + plain_line(definitions);
}

}  // namespace pntcert::results
