#include "app/results/prose/formula.hpp"

#include <doctest/doctest.h>

namespace pntcert::testing {

using results::html_formula;
using results::latex_formula;

TEST_CASE("a formula is set as it is spelled") {
  CHECK(latex_formula("E_psi(x) <= 1.5e-12*x^(-1/2)") == R"(E_{\psi}(x) \le 1.5 \cdot 10^{-12}\,x^{-1/2})");
  CHECK(latex_formula("abs(prime(n + 1) - exp(8))") == R"(|p_{n + 1} - e^{8}|)");
  CHECK(latex_formula("D_+(y0) ~ S^-") == R"(D_{+}(y_{0}) \approx S^{-})");
  CHECK(latex_formula("sum(1/p, p <= x) - mertens_B") == R"(\sum_{ p \le x} 1/p - B)");
  CHECK(html_formula("eps_pi(x) < sqrt(2)") == "ε<sub>π</sub>(<i>x</i>) &lt; √(2)");
}

TEST_CASE("what would be misread side by side gets a dot or a bracket") {
  CHECK(latex_formula("a/b*c") == R"(a/b \cdot c)");
  CHECK(latex_formula("a/b^2*c") == R"(a/b^{2} \cdot c)");
  CHECK(latex_formula("2*3") == R"(2 \cdot 3)");
  CHECK(latex_formula("pi*(x + 1)") == R"(\pi \cdot (x + 1))");
  CHECK(latex_formula("1/3e12") == R"(1/(3 \cdot 10^{12}))");
  CHECK(latex_formula("2e5^2") == R"((2 \cdot 10^{5})^{2})");
  CHECK(latex_formula("log(x)^2") == R"((\log x)^{2})");
  CHECK(latex_formula("x^(1/2)^3") == R"(x^{(1/2)^{3}})");
  CHECK(latex_formula("sum(p, p <= x)*x") == R"((\sum_{ p \le x} p)\,x)");
}

TEST_CASE("no markup passes through a formula") {
  CHECK(latex_formula("\\input{x}#$&") == R"(?\mathrm{input}?x????)");
  CHECK(html_formula("<b>&\"") == "&lt;<i>b</i>&gt;??");
}

}  // namespace pntcert::testing
