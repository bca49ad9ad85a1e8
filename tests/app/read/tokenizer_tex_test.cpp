// Formulas in LaTeX: each command has the arguments that TeX gives it.
#include <iostream>

#include "app/read/paste.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"
#include "tests/app/read/scratch.hpp"
#include "tests/app/read/stand_in.hpp"

namespace pntcert::testing {

TEST_CASE("the degree of a root is its option, whatever that holds") {
  const Pairs claims{
      {R"(\sqrt[n+1]{p_{n+1}} > 2)", "prime(n + 1)^(1/(n + 1)) > 2"},
      {R"(\sqrt[n+1]{p_{n+1}} < \sqrt[n]{p_n})", "prime(n + 1)^(1/(n + 1)) < prime(n)^(1/n)"},
      {R"(\sqrt [2n] n < 2)", "n^(1/(2*n)) < 2"},
      {"sqrt[n+1]{p_{n+1}} > 2", "prime(n + 1)^(1/(n + 1)) > 2"},
  };
  for (const auto& [pasted, plain] : claims) CHECK(read_claim(pasted).text() == plain);
  check_holds(failure([] { read_claim("√[n+1](n) > 2"); }), "ambiguous");
}

TEST_CASE("arguments of one token, and scripts in either order") {
  const Pairs forms{
      {R"(\frac x{\log x})", "x/log(x)"},
      {R"(\frac1\pi x)", "1/pi*x"},
      {R"(\sqrt2x)", "sqrt(2)*x"},
      {R"(x^\frac12 \log x)", "x^(1/2)*log(x)"},
      {R"($p^2_n$)", "prime(n)^2"},
      {R"(\log^2x)", "log(x)^2"},
      {R"(x/\log_{10} x)", "x/(log(x)/log(10))"},
      {R"(\log^2_{10}(x))", "(log(x)/log(10))^2"},
      {R"(\log_e x)", "log(x)"},
      // These mean nothing to TeX.
      {R"(\sqrt(x) + 10^19 + x^1.5 + x^-1 + x^(1/3))", "sqrt(x) + 10^19 + x^1.5 + x^(-1) + x^(1/3)"},
  };
  for (const auto& [pasted, plain] : forms) CHECK(read_expression(pasted).text() == plain);
}

TEST_CASE("what TeX would print otherwise, or not at all, is refused") {
  const Pairs faults{
      {R"($2^23^2 < x$)", "TeX raises only one digit"},
      {R"($p_12 < n$)", "TeX lowers only one digit"},
      {R"($2^p_n < n$)", "unexpected '_'"},
      {R"(\frac123 < x)", "ambiguous"},
      {R"(\frac{(1}{2)} < x)", "do not pair up"},
      {R"(\frac{1}{2 < x)", "expected '}'"},
      {R"(1 < \left< x \right>)", "expected a round or square bracket"},
      {R"(\log x < {2x}^2)", "TeX does not print these braces"},
      {R"(1 < x{-\log x})", "TeX does not print these braces"},
      {R"(\log x < 2{3x})", "TeX does not print these braces"},
      {R"(\log x < 2e-1)", "2.0e-1 or 2*e - 1"},
      {R"(\log_3 x < x)", "log(log(log(x))) or log(x)/log(3)"},
      {R"(\binom{x}{2} < x)", "unknown command"},
      {R"(\begin{cases} x < 2 \end{cases})", "is not a formula"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    check_holds(failure([&] { read_claim(fault.first); }), fault.second);
  }
}

TEST_CASE("no relation is suggested in place of another") {
  for (const std::string relation : {"\\nleq", "\\ngeq", "\\nless", "\\not\\le", "\\ne", "\\neq", "≰"})
    check_holds(failure([&] { read_claim("x " + relation + " 2"); }), "denies a relation");
  for (const std::string relation : {"\\lneq", "\\gneq", "\\preceq", "\\leqs", "\\lesseqgtr"})
    CHECK(failure([&] { read_claim("x " + relation + " 2"); }).find("did you mean") == std::string::npos);
}

// katex.sh gives the formulas on standard input, each with the meaning of its tree.
TEST_CASE("a formula means what its tree in KaTeX means, or is refused" * doctest::skip()) {
  int meant = 0;
  int compared = 0;
  for (std::string line; std::getline(std::cin, line);) {
    const std::string formula = line.substr(0, line.find('\t'));
    const std::string meaning = line.substr(formula.size() + 1);
    std::optional<Expr> expected;
    std::optional<Expr> read;
    failure([&] { check_constants(expected.emplace(parse_expression(meaning))); });
    failure([&] { read = read_expression(formula); });
    INFO(formula, "\nmeans ", meaning, "\nand is read as ", read ? read->text() : "nothing");
    if (read) CHECK(!meaning.empty());
    if (!expected || !sample(*expected).is_finite()) continue;
    ++meant;
    if (!read) continue;
    ++compared;
    CHECK(agree(*read, *expected));
  }
  MESSAGE(compared, " of ", meant, " formulas that have a value were read");
  CHECK(compared > 1000);
  CHECK(2 * compared > meant);
}

}  // namespace pntcert::testing
