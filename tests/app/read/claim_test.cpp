// Whole claims: those that copying has damaged, sums and primes, ranges, and the round trip through each
// style.
#include "app/read/claim.hpp"

#include "app/read/paste.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"
#include "tests/app/read/scratch.hpp"
#include "tests/app/read/stand_in.hpp"
#include "tests/app/read/styles.hpp"

namespace pntcert::testing {
namespace {

std::string with_range(const std::string& text, const RangeEnds& beside = {}) {
  const ClaimText claim = read_ranged_claim(text, beside).text("a");
  return claim.statement + " on " + (claim.from_open ? "(" : "[") + claim.from + ", " + claim.to +
         (claim.to_open ? ")" : "]");
}

// A formula of the kind that papers hold, and positive for large x. Its exponents are those that leave a
// trace when they fall to the line: nothing tells 2^x from 2x there.
Expr bound(Draw& draw, int depth) {
  const auto one_of = [&](const std::vector<std::string>& texts) {
    return parse_expression(draw.one_of(texts));
  };
  if (depth == 0 || draw.between(0, 5) == 0) {
    return one_of({"x",
                   "x",
                   "x",
                   "2",
                   "3",
                   "0.2",
                   "9.39",
                   "pi",
                   "e",
                   "euler_gamma",
                   "1/2",
                   "1.5*10^(-3)",
                   "4*10^18",
                   "log(x)",
                   "log(x)",
                   "log(log(x))",
                   "sqrt(x)",
                   "sqrt(log(x))",
                   "li(x)",
                   "theta(x)",
                   "pi(x)",
                   "pi(2*x)",
                   "E_psi(x)",
                   "sum(1/p, p <= x)",
                   "sum(log(p)/p, p <= x)",
                   "sum(Lambda(n)/n, n <= x)"});
  }
  const Expr a = bound(draw, depth - 1);
  switch (draw.between(0, 11)) {
    case 0:
    case 1: return a + bound(draw, depth - 1);
    case 2: return abs(a - bound(draw, depth - 1));
    case 3:
    case 4: return a / bound(draw, depth - 1);
    case 5: return a.op() == Op::number ? a : pow(a, one_of({"2", "3", "1.515", "1/3", "-1/2"}));
    case 6: return draw.one_of<Expr>({log(2 + a), sqrt(a), Expr::prime(PrimeFunction::pi, a)});
    case 7:
      return a * exp(one_of({"-2*sqrt(log(x))", "-sqrt(log(x))", "-0.8*sqrt(log(x)/5)", "euler_gamma"}));
    default: return a * bound(draw, depth - 1);
  }
}

}  // namespace

TEST_CASE("a claim from another program or page is read as it was meant") {
  const Pairs claims{
      {R"(\pi{\left(x \right)} \geq x)", "pi(x) >= x"},
      {R"({\pi}(x) \geq x)", "pi(x) >= x"},
      {R"(\pi^{2}{\left(x \right)} < e \operatorname{primepi}{\left(\frac{x}{e} \right)})",
       "pi(x)^2 < e*pi(x/e)"},
      {R"(\left|{x - \theta{\left(x \right)}}\right| \leq \frac{0.2 x}{\log{\left(x \right)}^{2}})",
       "abs(x - theta(x)) <= 0.2*x/log(x)^2"},
      {"Abs(x - psi(x)) <= EulerGamma*x**(1/3)", "abs(x - psi(x)) <= euler_gamma*x^(1/3)"},
      {R"(\left| 2\left| \theta(x) - x \right| - \sqrt{x} \right| \le 0)",
       "abs(2*abs(theta(x) - x) - sqrt(x)) <= 0"},
      {"ψ(x) ≤ x + 2 ³√x", "psi(x) <= x + 2*x^(1/3)"},
      {"ψ(x) ≤ x + 2∛x + x²√x", "psi(x) <= x + 2*x^(1/3) + x^2*sqrt(x)"},
      {"psi(x) <= x + sqrt[3]{x}", "psi(x) <= x + x^(1/3)"},
      {R"(\theta(x) &< \tfrac34 x + \frac1x + {x \over 2} \label{eq:1})", "theta(x) < 3/4*x + 1/x + x/2"},
      {R"(\pi(x)^2 < \frac{ex}{\log x} \pi\Big(\frac{x}{e}\Big))", "pi(x)^2 < e*x/log(x)*pi(x/e)"},
      {R"(\pi(x) < e^{\pi}(x + 1) + \frac{1}{\pi}(x + 1))", "pi(x) < e^pi*(x + 1) + 1/pi*(x + 1)"},
      {"π(2x) < 2π(x)", "pi(2*x) < 2*pi(x)"},
      {"|θ(x) − x| ≤ 7.0361 e-5 x", "abs(theta(x) - x) <= 7.0361e-5*x"},
      {R"(\psi(x) = x + O^*(0.94\sqrt{x}))", "abs(psi(x) - x) <= 0.94*sqrt(x)"},
      {"π(x) = x/log x·(1 + 1/log x + O*(3/log² x))",
       "abs(pi(x) - x/log(x)*(1 + 1/log(x))) <= abs(x/log(x))*(3/log(x)^2)"},
      {"ψ(x) = (O*(√x) − x)/2 + x", "abs(psi(x) - (-x/2 + x)) <= sqrt(x)/2"},
      {"there is a prime in (x(1-1/16597), x]", "pi(x) > pi(x*(1 - 1/16597))"},
      {"there exists a prime p with x < p ≤ 2x", "pi(2*x) > pi(x)"},
  };
  for (const auto& [pasted, plain] : claims) CHECK(read_claim(pasted).text() == plain);
}

TEST_CASE("a claim that copying may have damaged is refused with its readings") {
  const Pairs faults{
      {"θ(x) < x (3.15)", "x*3.15 or x, without the equation number"},
      {"θ(x) < x/log x (3-15)", "without the equation number"},
      {R"((3.15) \quad \theta(x) < x)", "3.15*theta(x) or theta(x), without the equation number"},
      {"(3.15) − x < θ(x)", "without the equation number"},
      {"θ(x) < x, (3.15)", "leave out an equation number"},
      {"θ(x) < x [3-5]", "citation"},
      {"E_ψ(x) ≤ 1.5·10−3", "10 - 3 or 10^(-3)"},
      {"θ(x) ≤ x + 1.5·103", "10^3 or 103.0"},
      {"θ(x) < x for 2 ≤ x ≤ 1019", "10^19 or 1019.0"},
      {"E_ψ(x) ≤ 9.39 e−2√log x", "0.0939*sqrt(log(x)) or 9.39*e^(-2*sqrt(log(x)))"},
      {"|θ(x) − x| ≤ 0.2 x e−√log x", "e - ... or e^(-...)"},
      {"E_ψ(x) ≤ 2 x−1/2", "x - 1... or x^(-1...)"},
      {"ψ(x) ≤ x + eγ", "e*euler_gamma or e^euler_gamma"},
      {"ψ(x) ≤ x + x^1/2", "x^(1/2) or (x^1)/2"},
      {"ψ(x) ≤ x + 2³√x", "a*x^(1/3) or a^3*sqrt(x)"},
      {"π(x) ≤ 1.25506 x\nlog x", "x*log(x) or x/log(x)"},
      {"π(x) ≤ 1.25506xlog\u2061x", "x*log(x) or x/log(x)"},
      {"π(x) ≥ 1 + 1 log x", "1*log(x) or 1/log(x)"},
      {"∑ n≤x Λ(n) n < log x", "Lambda(n)*n or Lambda(n)/n"},
      {"E_ψ(x) ≤ 0.001 x ≤ 10^19", "between the claim and its range"},
      {"x ≥ 101 θ(x) ≥ 0.8x", "between the claim and its range"},
      {"|2|θ(x) − x| − √x| ≤ 0", "these bars pair up in two ways"},
      {R"(\psi(x) \le 2\frac{1}{2} x)", "2*(1/2) or (2 + 1/2)"},
      {R"(\psi(x) \le 2{x + 1})", "TeX does not print these braces"},
      {R"(\psi(x) \le \pi \left(x + 1\right))", "pi(x + 1) or pi*(x + 1)"},
      {"ψ(x) ≤ 8π(log x)^2", "pi(log(x)) or pi*log(x)"},
      {"pi x ≥ x / log x", "pi(x) or pi*x"},
      {"ψ(x) ≤ log[2](x)", "log(2)*x or log(x)/log(2)"},
      {R"(p_n < \operatorname{li}^{-1}(n))", "an inverse"},
      {"p_n+1 < 2 p_n", "p_{n ...} or p_{n} ..."},
      {"π(x) ~ x/log x < x", "unexpected '~'; a claim is an inequality"},
      {"$θ(x) < 2$ $x$", "ambiguous"},
      {R"(\psi(x) = x + O(\sqrt{x}))", "explicit constant"},
      {"ψ(x) = x exp(O*(1))", "must be a term or a factor"},
      {"ψ(x) = x + O*(1) + O*(√x)", "stands once"},
      {"ψ(x) ≤ x + O*(√x)", "stands once"},
      {"– θ(x) < x", "the dash of a list"},
      {"θ(x) − x < 0,1 ≤ x ≤ 10^19", "0.1 or a space after the comma"},
      {"ψ(x) ≤ x − {x}", "fractional part"},
      {"ψ(x) ≤ √π(x + 1)", "sqrt(pi(x + 1)) or sqrt(pi)*(x + 1)"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    check_holds(failure([&] { read_ranged_claim(fault.first); }), fault.second);
  }
}

TEST_CASE("sums, the product, the n-th prime and the constants") {
  const Pairs forms{
      {R"(\sum_{p\le x} 1/p - \log\log x - mertens_B)", "sum(1/p, p <= x) - log(log(x)) - mertens_B"},
      {"Σ_{p≤x} log p/p − mertens_E", "sum(log(p)/p, p <= x) - mertens_E"},
      {"∑ p≤x 1/p", "sum(1/p, p <= x)"},
      {"2 sum(p², p ≤ √x) log x", "2*sum(p^2, p <= sqrt(x))*log(x)"},
      {R"(|\sum\limits_{d \leq x} \frac{\Lambda(d)}{d \log d} - \gamma|)",
       "abs(sum(Lambda(n)/(n*log(n)), n <= x) - euler_gamma)"},
      {R"(\sum_{p \le x} \log p)", "theta(x)"},
      {"∏_{p≤x}(1 − 1/p)", "prod(1 - 1/p, p <= x)"},
      {R"(e^\gamma \log x \prod_{p \le x} \frac{p}{p-1})", "e^euler_gamma*log(x)*(1/prod(1 - 1/p, p <= x))"},
      {"p_{n+1} − p_n", "prime(n + 1) - prime(n)"},
      {"pₙ₊₁/pₙ", "prime(n + 1)/prime(n)"},
      {R"(\vartheta(p_k) - k \log p_k)", "theta(prime(n)) - n*log(prime(n))"},
      {R"(\sum_{k=1}^n p_k)", "sum(p, p <= prime(n))"},
  };
  for (const auto& [pasted, plain] : forms) CHECK(read_expression(pasted).text() == plain);
  for (const char* text : {R"(\sum_{p=2}^{x} \frac{1}{p})", R"(\sum_{p^k \le x} 1/p)", "sum(1/p)"})
    check_holds(failure([&] { read_expression(text); }), "expected limits such as");
  check_holds(failure([] { read_expression("Σ_{n≤x} Λ(n + 1)"); }), "at its index");
  check_holds(failure([] { read_claim("Σ_{p≤x} 1/p > log log x + B"); }), "is mertens_B");
  check_holds(failure([] { read_claim("p_k < k log n"); }), "has k and n");
}

TEST_CASE("a range written in the claim") {
  const Pairs claims{
      {"θ(x) < x for x ≥ 599", "theta(x) < x on [599, inf]"},
      {"theta(x) < x^1/2 for all x > 0.", "theta(x) < x^1/2 on (0, inf]"},
      {"θ(x) < x (x > 1)", "theta(x) < x on (1, inf]"},
      {"θ(x) < x, 2 ≤ x < 10⁸", "theta(x) < x on [2, 10^8)"},
      {"θ(x) < x if x ≥ 2 and x ≤ 5", "theta(x) < x on [2, 5]"},
      {"∀x ∈ (1,100]: θ(x) < x", "theta(x) < x on (1, 100]"},
      {"θ(x) < x for 50 ≤ log x < ∞", "theta(x) < x on [exp(50), inf]"},
      {R"(\theta(x) \ge 0.8x \quad x \ge 101)", "theta(x) >= 0.8*x on [101, inf]"},
      {R"(\theta(x) < x \quad (x \ge 41))", "theta(x) < x on [41, inf]"},
      {R"($$\theta(x) < x \text{for $x>59$}.$$)", "theta(x) < x on (59, inf]"},
      {R"(For $x \geq 3{,}594{,}641$, we have \[ \theta(x) < x. \])", "theta(x) < x on [3594641, inf]"},
      {R"({\displaystyle {\bigl |}\pi (x)-\operatorname {li} (x){\bigr |}<2{\sqrt {x}}\quad {\text{for }}x\geq 17.})",
       "abs(pi(x) - li(x)) < 2*sqrt(x) on [17, inf]"},
      {"p_n > n log n for all integers n ≥ π(100) + 1", "prime(n) > n*log(n) on [26, inf]"},
  };
  for (const auto& [pasted, plain] : claims) CHECK(with_range(pasted) == plain);
  const RangeEnds beside{RangeEnd{Point::at(2), false, "--from"}};
  CHECK(with_range("θ(x) < x for 2 ≤ x < 5", beside) == "theta(x) < x on [2, 5)");
  check_holds(failure([&] { with_range("θ(x) < x for x > 2", beside); }),
              "the start of the range is given twice: as 2 by --from, and as 2, left out, by the claim");
  const Pairs faults{
      {"θ(x) < x", "the range has no start"},
      {"θ(x) < x for 2 < x ≤ 2", "is empty"},
      {"θ(x) < x for x ≥ −1", "not at least 0"},
      {"θ(x) < x for", "expected a range"},
      {"θ(x) < x for θ(x) > 2", "expected a range"},
      {"θ(x) < x for n ≥ 2", "a range of n, but the claim is on x"},
      {"θ(x) < x for integers x ≥ 2", "is on real numbers"},
      {"θ(x) < x and x ≥ 5", "one inequality"},
      {"θ(x) < x, ψ(x) < x", "one inequality"},
      {"for x ≥ 2", "no claim"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { with_range(fault.first); }), fault.second);
  check_holds(failure([] { read_claim("θ(x) < x (x > 1)"); }), "the range is given apart");
}

TEST_CASE("a random claim, printed in each style, comes back equal or is refused") {
  constexpr int rounds = 400;
  Draw draw(14);
  // Refusing everything would pass too, so each style has a share that must be read.
  for (const auto& [style, percent] : std::vector<std::pair<Style, int>>{{Style::plain, 55},
                                                                         {Style::unicode, 25},
                                                                         {Style::latex, 40},
                                                                         {Style::sympy, 40},
                                                                         {Style::pdf, 5}}) {
    Printer print(style, draw);
    int read = 0;
    for (int i = 0; i < rounds; ++i) {
      const Expr small = bound(draw, 1) - Expr::x();
      const Expr large = bound(draw, 3);
      if (!sample(small).is_finite() || !sample(large).is_finite()) continue;
      const std::string range = "x" + print.less_equal() + "101";
      const std::string gap = style == Style::latex || style == Style::sympy ? " \\quad " : " ";
      const std::string tail = draw.one_of<std::string>(
          {"", "", "", ".", " for " + range, gap + "(" + range + ")", gap + range, gap + "(3.15)"});
      const std::string text = print(small) + print.less_equal() + print(large) + tail;
      std::optional<RangedClaim> claim;
      failure([&] { claim = read_ranged_claim(text); });
      // What is in the plain language, such as "... <= pi (3.15)", keeps its meaning.
      if (!claim || (style == Style::plain && large.text().ends_with("pi") && tail == " (3.15)")) continue;
      ++read;
      INFO(text, "\nis read as ", claim->statement.text());
      REQUIRE(claim->statement.terms().size() == 2);
      CHECK(agree(claim->statement.terms()[0], small));
      CHECK(agree(claim->statement.terms()[1], large));
      CHECK(claim->ends.end.has_value() == (tail.find("101") != std::string::npos));
    }
    CHECK(100 * read > percent * rounds);
  }
}

}  // namespace pntcert::testing
