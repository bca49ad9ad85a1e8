#include "app/extract/findings.hpp"

#include "app/io/text.hpp"
#include "tests/app/read/echo.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {
namespace {

// In the text, A and B stand for two inequalities.
std::vector<extract::Finding> findings(const std::string& text) {
  const std::string macros = R"(\def\A{\theta(x) < 2x}\def\B{\psi(x) < 3x})";
  return extract::findings_in(
      extract::expand("a.tex", macros + text, [](const std::string&) { return std::nullopt; }), {});
}

std::string theorem(const std::string& text) { return "\\begin{theorem}" + text + "\\end{theorem}"; }

// "A [2, inf]; B [3, 9] rh; -", where a dash is a statement that is left out.
std::string read(const std::string& text) {
  constexpr auto names = std::to_array<Replacement>({{"theta(x) < 2*x on", "A"}, {"psi(x) < 3*x on", "B"}});
  std::string all;
  for (const extract::Finding& one : findings(text))
    all += (all.empty() ? "" : "; ") +
           (one.claim ? replaced(echo(one.claim->text("a")), names) + (one.assumes_rh ? " rh" : "") : "-");
  return all;
}

void check_all(const Pairs& cases, bool as_theorems = true) {
  for (const auto& one : cases) {
    CAPTURE(one.first);
    CHECK(read(as_theorems ? theorem(one.first) : one.first) == one.second);
  }
}

}  // namespace

TEST_CASE("a paper's own psi, theta, pi or gamma is not taken for that of the language") {
  const auto is_taken = [](const std::string& before, const std::string& claim) {
    const extract::Finding last = findings(before + "\n\n" + theorem("For $x > 2$, $" + claim + "$.")).back();
    if (!last.claim) check_holds(last.reason, "in another way");
    return last.claim.has_value();
  };
  const Pairs own{
      {R"(Let $\psi(x) = \sum_{n \le x} \Lambda(n)/n$.)", R"(\B)"},
      {R"(Let $\psi(x) = \sum_{n \le x} \Lambda(n)/n$.)", R"(E_\psi(x) < 1)"},
      {R"(Here $\psi(t) = \sum_{n \le t} \chi(n)\Lambda(n)$.)", R"(\psi(x;4,1) < x)"},
      {R"(Here $\psi(x) = \sum_{p^2 \le x} \log p$.)", R"(\B)"},
      {R"(Put $\psi(s) = \zeta'(s)/\zeta(s)$.)", R"(\B)"},
      {R"(We study $\vartheta(x) := \sum_{p \le x} 1/p$.)", R"(\A)"},
      {R"(Let $\pi(x) = \#\{p \le x : p + 2 \text{ is prime}\}$.)", R"(\pi(x) < x)"},
      {R"(Throughout, $\gamma = 14.13$.)", R"(\theta(x) < \gamma x)"},
  };
  for (const auto& one : own) {
    CAPTURE(one.first);
    CHECK_FALSE(is_taken(one.first, one.second));
  }
  for (const char* usual : {
           R"(Let $\psi(x) = \sum_{n \le x} \Lambda(n)$ and $\theta(t) := \sum_{p \leq t} \log p$.)",
           R"(Define \[ \psi(x) = \sum_{p^k \leq x} \log p = \sum_{n \le x} \Lambda(n). \])",
           R"(Let $\pi(x) = \#\{p \le x\}$, so that $\pi(2) = 1$.)",
           R"(We have $\psi(x) = x - \sum_\rho x^\rho/\rho - \log 2\pi$, where $\rho$ is a zero.)",
           R"(Then $\psi(x) = \sum_{k \ge 1} \theta(x^{1/k})$ and $\theta(x) = x + O(x/\log x)$.)",
           R"(Here $\gamma = 0.5772\ldots$.)",
       }) {
    CAPTURE(usual);
    CHECK(is_taken(usual, R"(\pi(x) + \theta(x) + \psi(x) < 9\gamma x)"));
  }
  CHECK(is_taken(own[0].first, R"(\A)"));
}

TEST_CASE("each inequality gets its own range") {
  check_all({
      {R"(For all real $x > 1$, we have $\A$ and $\B$.)", "A (1, inf]; B (1, inf]"},
      {R"($\A$ for $x \ge 2$, and $\B$ for $3 \le x \le 9$.)", "A [2, inf]; B [3, 9]"},
      {R"(For $x \ge 2$ we have $\A$, and for $x \ge 3$ we have $\B$.)", "A [2, inf]; B [3, inf]"},
      {R"(Let $x \ge 2$. Then $\A$. If $x \le 9$, then $\B$.)", "A [2, inf]; B [2, 9]"},
      {R"(For $x \ge 2$ we have $\A$. Moreover $\B$.)", "A [2, inf]; -"},
      {R"(\[ \A \quad (x \ge 2), \qquad \B \quad \text{for $x > 3$.} \])", "A [2, inf]; B (3, inf]"},
      {R"(\begin{align} \theta(x) &< 2x && x \ge 2, \\ \psi(x) &< 3x && x \ge 3. \end{align})",
       "A [2, inf]; B [3, inf]"},
      {R"(Let $x > 1$. \begin{enumerate}\item Let $x < 5$. Then $\A$. \item $\B$.\end{enumerate})",
       "A (1, 5); B (1, inf]"},
      {R"(For $x \ge 2$ (see \cite[p.~3]{a}) we have $\A$. (This is Eq. 3 of \cite{b}.))", "A [2, inf]"},
      {R"(For $x \ge 2$, $\A$ if $x \le 9$, and $\B$.)", "-; -"},
      {R"($\A$ for $x \ge 2$, and for $x \le 9$ we have $\B$.)", "-; -"},
  });
}

TEST_CASE("a display is never cut within a formula") {
  check_all({
      {R"(For $x > 1$, \begin{multline} \theta(x) < x \\ + 1. \end{multline})",
       "theta(x) < x + 1 on (1, inf]"},
      {R"(For $x > 1$, \begin{align*} \theta(x) &< x \\ &\quad - 1 \\ &< 2x \end{align*})",
       "theta(x) < x - 1 < 2*x on (1, inf]"},
      {R"(For $x > 1$, \begin{align} \theta(x) &< 2x \\ -x &< 1 \end{align})",
       "A (1, inf]; -x < 1 on (1, inf]"},
      {R"(For $x > 1$, \begin{multline} \A \\ \log x \end{multline})", "-"},
      {R"(For $x > 1$, \[ \A \quad \log x \])", "-"},
      {R"(For $x > 1$, $\A$ $+ 1$.)", "-"},
      {R"(For $x > 1$, $\theta(x) < 0.8476... x$.)", "-"},
      {R"(For $x \ge 10, 000$, $\A$.)", "-"},
      {R"(For $x > 1$, \[ \theta(x) < \begin{cases} x & x < 9 \\ 2x & x \ge 9 \end{cases} \])", "-"},
  });
}

TEST_CASE("definitions, intervals and monotone functions") {
  check_all({
      {R"(Let $c = 2$ and $x_0 = e^3$. For $x \ge x_0$, $\theta(x) < cx$.)", "A [e^3, inf]"},
      {R"(For $x > 1$, $\theta(x) < cx$. Here $c = 2$.)", "A (1, inf]"},
      {R"(If $c = 2$, then $\theta(x) < cx$ for $x > 1$.)", "A (1, inf]"},
      {R"(For $n \ge 2$ there is a prime $p$ such that \[ n < p < 2n. \])",
       "pi(2*n - 1) > pi(n) on [2, inf]"},
      {R"(The function $x/\log x$ is increasing for $x \ge 3$.)", "diff(x/log(x), x) >= 0 on [3, inf]"},
      {R"(For $x \ge 60{,}173$, $\A$. Also $1.5 > 1$.)", "A [60173, inf]; -"},
      {R"(For $x \ge 60{,}173$, $\A$.)", "-"},
  });
  CHECK(read(theorem("Let $c = 2$.") + theorem(R"(For $x > 1$, $\theta(x) < cx$.)")) == "-");
}

TEST_CASE("the Riemann hypothesis is the one hypothesis that is taken") {
  check_all({
      {R"(Assume the Riemann Hypothesis. For $x > 1$, $\A$. For $x > 2$, $\B$.)",
       "A (1, inf] rh; B (2, inf] rh"},
      {R"({Theorem (under RH)} For $x > 1$, $\A$.)", "A (1, inf] rh"},
      {R"([RH] For $x > 1$, $\A$.)", "A (1, inf] rh"},
      {R"(If RH is true, then $\A$ for $x > 1$.)", "A (1, inf] rh"},
      {R"(For $x > 1$, $\A$. Under RH, $\B$ for $x > 1$.)", "A (1, inf]; B (1, inf] rh"},
      {R"(Under RH, $\A$ for $x > 1$. Also $\B$ for $x > 1$.)", "A (1, inf] rh; -"},
      {R"(Under RH, $\A$ for $x > 1$. Unconditionally $\B$ for $x > 1$.)", "A (1, inf] rh; B (1, inf]"},
  });
  check_all({{theorem("Assume RH.") + R"(\begin{proof} For $x > 1$, $\A$. \end{proof} For $x > 1$, $\B$.)",
              "A (1, inf] rh; B (1, inf]"},
             {"Throughout we assume RH.\n\n" + theorem(R"(For $x > 1$, $\A$.)"), "A (1, inf] rh"},
             {"Throughout we assume GRH.\n\n" + theorem(R"(For $x > 1$, $\A$.)"), "-"},
             {R"(\section{Bounds under RH} For $x > 1$, $\A$. \section{More} For $x > 1$, $\B$.)",
              "-; B (1, inf]"}},
            false);
}

TEST_CASE(
    "a statement with any other hypothesis or qualification is left out, in a theorem and in running text") {
  for (
      const std::string text : {
          R"(Assume GRH. Then $\A$ for $x > 1$.)",
          R"(Under the generalized Riemann hypothesis, $\A$ for $x > 1$.)",
          R"(Assume RH holds up to height $T$. Then $\A$ for $x > 1$.)",
          R"(If RH is false, $\A$ for $x > 1$.)",
          R"(Assume RH and Montgomery's conjecture. Then $\A$ for $x > 1$.)",
          R"(Assume Montgomery's conjecture. Then $\A$ for $x > 1$.)",
          R"(If the zeros are simple, then $\A$ for $x > 1$.)",
          R"(Let $q \ge 3$. Then $\A$ for $x > 1$.)",
          R"(Suppose that $\B$ for $x > 1$. Then $\A$ for $x > 1$.)",
          R"(If $\B$ for $x > 1$, then $\A$ for $x > 1$.)",
          R"(Assume $\Theta = 1/2$. Then $\A$ for $x > 1$.)",
          R"($\A$ for $x > 1$ whenever $\B$.)",
          R"($\A$ for all $x > 1$ such that $\B$.)",
          R"($\A$ for infinitely many $x > 1$.)",
          R"($\A$ for sufficiently large $x > 1$.)",
          R"($\A$ for all primes $x > 1$.)",
          R"($\A$ for all integers $x > 1$.)",
          R"($\A$ for $x > 1$ prime.)",
          R"($\A$ for $x > 1$, except at the jumps.)",
          R"($\A$ for $x > 1$ (if the zeros are simple).)",
          R"($\A$ for $x > 1$, where the sum runs over split primes.)",
          R"(It is not true that $\A$ for $x > 1$.)",
          R"(The bound $\A$ for $x > 1$ fails.)",
          R"(There exists $x > 1$ with $\A$.)",
          R"($\A$ for $x < 2$ or $x > 5$.)",
          R"(\ifdraft For $x > 1$, $\A$. \fi)",
          R"(Put $\operatorname{Li}(x) = \int_0^x dt/\log t$. For $x > 2$, $\pi(x) < \operatorname{Li}(x)$.)",
          R"(Put $E_\psi(x) = \psi(x) - x$. For $x > 2$, $E_\psi(x) < 1$.)",
      }) {
    CAPTURE(text);
    CHECK(!findings(theorem(text)).empty());
    for (const std::string& paper : {text, theorem(text)})
      CHECK(read(paper).find_first_not_of("-; ") == std::string::npos);
  }
  CHECK(read(theorem(R"(For $x > 1$, $\A$. This assumes that the zeros are simple.)")) == "-");
  CHECK(read(theorem(R"(Keep the setting of Lemma 2. For $x > 1$, $\A$.)")) == "-");
}

TEST_CASE("running text may hold other words, and steps with no range are passed over") {
  check_all(
      {{R"(Using a sieve, Rosser obtained in 1941 the result $\A$ for $x > 1$, which we improve. So $\B$.)",
        "A (1, inf]"},
       {"Assume that $q > 2$.\n\nFor $x > 1$, $\\A$. % For $x > 1$, $\\B$.", "A (1, inf]"}},
      false);
  const extract::Finding found =
      findings("\n\\begin{equation}\n\\label{eq:a} \\A \\quad (x > 1) \\end{equation}").at(0);
  CHECK(found.label == "eq:a");
  CHECK(found.place == "a.tex:3");
  CHECK(read(R"(For $x > 1$, $\A$)" + repeated(", and so on", 300)) == "-");
  check_holds(failure([] { findings("\n\nFor $x > 1"); }), "a.tex:3: this formula has no '$'");
}

}  // namespace pntcert::testing
