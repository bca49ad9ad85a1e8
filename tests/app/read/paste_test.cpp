// The reader of pasted formulas, with the plain reader of core/ as its reference.
#include "app/read/paste.hpp"

#include "app/io/text.hpp"
#include "app/read/number.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {

TEST_CASE("claims as papers print them") {
  const Pairs claims{
      {"|θ(x) − x| ≤ 0.2x/log^2 x", "abs(theta(x) - x) <= 0.2*x/log(x)^2"},
      {"|ϑ(x) – x| ⩽ 0,2 x / log² x.", "abs(theta(x) - x) <= 0.2*x/log(x)^2"},
      {"|π(x) − li(x)| < √x log x/(8π)", "abs(pi(x) - li(x)) < sqrt(x)*log(x)/(8*pi)"},
      {"0.05√x < x − θ(x) ≤ 1.95√x", "0.05*sqrt(x) < x - theta(x) <= 1.95*sqrt(x)"},
      {"π(x) ≥ x/ln x · (1 + 1/ln x)", "pi(x) >= x/log(x)*(1 + 1/log(x))"},
      {"π(x) ⩾ x/(log x − 1)", "pi(x) >= x/(log(x) - 1)"},
      {"E_π(x) ≤ 2 log x x^{-1/2}", "E_pi(x) <= 2*log(x)*x^(-1/2)"},
      {"Eψ(x) <= 9.22022 (log x)**1.5 e^{−0.8476836 √log x}",
       "E_psi(x) <= 9.22022*log(x)^1.5*e^(-0.8476836*sqrt(log(x)))"},
      {"E_theta(x) <= 7.0361 e-5", "E_theta(x) <= 7.0361e-5"},
      {"|𝜓(𝑥) − 𝑥| ≤ 1.2×10⁻⁵ 𝑥", "abs(psi(x) - x) <= 1.2*10^(-5)*x"},
      {R"($\left| \pi(x) - \Li(x) \right| \leq 9.2211\, x\sqrt{\log(x)} \exp\left( -0.84768363 \sqrt{\log(x)} \right).$)",
       "abs(pi(x) - Li(x)) <= 9.2211*x*sqrt(log(x))*exp(-0.84768363*sqrt(log(x)))"},
      {R"(E_{\vartheta}(x) \le \tfrac{1}{8\pi}\log(x)^{2}x^{-1/2})",
       "E_theta(x) <= 1/(8*pi)*log(x)^2*x^(-1/2)"},
      {R"(\lvert\pi(x) - \operatorname{li}(x)\rvert \lt \sqrt[3]{x} + 1\,000)",
       "abs(pi(x) - li(x)) < x^(1/3) + 1000"},
  };
  for (const auto& [pasted, plain] : claims) CHECK(read_claim(pasted).text() == plain);
}

TEST_CASE("forms that custom settles") {
  const Pairs forms{
      {"x/log x", "x/log(x)"},
      {"log log x", "log(log(x))"},
      {"xloglogx", "x*log(log(x))"},
      {"log x log log x", "log(x)*log(log(x))"},
      {"log x/log log x", "log(x)/log(log(x))"},
      {"log^2(x)", "log(x)^2"},
      {"log^{3/2} x", "log(x)^(3/2)"},
      {"log^2 log x", "log(log(x))^2"},
      {"log x + 1", "log(x) + 1"},
      {"log 2/log x", "log(2)/log(x)"},
      {"√x/2", "sqrt(x)/2"},
      {"√(log x)/2", "sqrt(log(x))/2"},
      {"2√x", "2*sqrt(x)"},
      {"2π(x)", "2*pi(x)"},
      {"πx", "pi*x"},
      {"x(1 + x)", "x*(1 + x)"},
      {"−2x²", "-2*x^2"},
      {"x^2 log x", "x^2*log(x)"},
      {"xe^-x", "x*e^(-x)"},
      {"2e^3", "2*e^3"},
      {"2e-3", "0.002"},
      {"2e - 3", "2*e - 3"},
      {"||x| − 2|", "abs(abs(x) - 2)"},
      {"2|x|x", "2*abs(x)*x"},
      {"|(2|x|)|", "abs(2*abs(x))"},
      {"log|x|", "log(abs(x))"},
      {"2[x + 1]", "2*(x + 1)"},
      {"exp[x]", "exp(x)"},
      {".5x", "0.5*x"},
      {"+x", "x"},
      {"x/(log(x)−1)", "x/(log(x) - 1)"},
      {"x−2.05√x", "x - 2.05*sqrt(x)"},
      {"3x^2/2", "3*x^2/2"},
      {"3 594 641", "3594641"},
      {"3,594,641", "3594641"},
  };
  for (const auto& [pasted, plain] : forms) CHECK(read_expression(pasted).text() == plain);
}

TEST_CASE("an ambiguous form is refused with both readings") {
  const Pairs forms{
      {"1/2x", "1/(2*x) or (1/2)*x"},
      {"x/2 log x", "x/(2*log(x)) or (x/2)*log(x)"},
      {"x/8π", "x/(8*pi) or (x/8)*pi"},
      {"x/log x (1 + x)", "x/(log(x)*(1 + x)) or (x/log(x))*(1 + x)"},
      {"x/1.2×10^5", "x/(1.2*10^5) or (x/1.2)*10^5"},
      {"log x^2", "log(x)^2 or log(x^2)"},
      {"log x²", "log(x)^2 or log(x^2)"},
      {"\\log{x}^2", "log(x)^2 or log(x^2)"},
      {"log log(x)^2", "log(log(x))^2 or log(log(x)^2)"},
      {"log 2x", "log(2*x) or log(2)*x"},
      {"log xπ", "log(x*pi) or log(x)*pi"},
      {"log 3/2", "log(3/2) or log(3)/2"},
      {"exp x/2", "exp(x/2) or exp(x)/2"},
      {"√2x", "sqrt(2*x) or sqrt(2)*x"},
      {"√log x/5", "sqrt(log(x)/5) or sqrt(log(x))/5"},
      {"e^-2√x", "e^(-2*sqrt(x)) or (e^(-2))*sqrt(x)"},
      {"2^3x", "2^(3*x) or (2^3)*x"},
      {"log2 x", "log(x)^2 or log(x)/log(2)"},
      {"log10(x)", "log(x)^10 or log(x)/log(10)"},
      {"log_2 x", "log(log(x)) or log(x)/log(2)"},
      {"(log x)2", "log(x)*2 or log(x)^2"},
      {"2π(100)", "2*pi(100) or 2*pi*100"},
      {"π²(x/6)", "pi(x/6)^2 or pi^2*(x/6)"},
      {"2 e-3", "2e-3 or 2*e^(-3)"},
      {"0·2x", "0.2 or 0*2"},
      {"1,427x", "1427 or 1.4270"},
      {"9.9e − 12", "9.9e-12 or 9.9*e - 12"},
      {"9e− 12", "9e-12 or 9*e - 12"},
      {"1.0e + 10", "1.0e+10 or 1.0*e + 10"},
      {"2.10^{-3}", "2*10^... or 2.1^..."},
      {"2x^2/5", "x^(2/5) or (x^2)/5"},
      {"x¹/3", "^(1/...)"},
      {"1\\cdot 03 x", "1.03 or 1*3"},
      {"1.4 ∗ 1019", "10^19 or 1019.0"},
      {"1.4 × 10 400", "10^400 or 10400.0"},
      {"π∗(x)", "sum(Lambda(n)/log(n), n <= x) or pi*x"},
      {"9.98(-1)\\log x", "9.98*(-1) or"},
  };
  for (const auto& form : forms) {
    check_holds(failure([&] { read_expression(form.first); }), "ambiguous: write " + form.second);
  }
}

TEST_CASE("an error names its cause, with a caret under the column") {
  CHECK(failure([] { read_claim("θ(x) ≤ sqr(x)"); }) ==
        "column 8: unknown name 'sqr'; did you mean 'sqrt'?\n"
        "  θ(x) ≤ sqr(x)\n"
        "         ^");
  const Pairs faults{
      {"thetha(x) < x", "did you mean 'theta'?"},
      {"E_ps(x) < 1", "did you mean 'E_psi'?"},
      {"\\frak{1}{2} < x", "did you mean '\\frac'?"},
      {"loge(x) < x", "unknown name 'loge'"},
      {"ex(1) < x", "unknown name 'ex'"},
      {"π(t) < t", "the variable is x, or n"},
      {"θ x < x", "as in theta(x)"},
      {"|x < 2", "column 4: expected '|'"},
      {"(x] < 2", "expected ')'"},
      {"x) < 2", "unexpected ')'"},
      {"x <", "column 4: expected a number"},
      {"π(x) = 2", "is an inequality"},
      {"π(x) ≪ x", "explicit constant"},
      {"π(x) < x for x > 2", "the range is given apart"},
      {"ψ(x) < [x]", "integer or the fractional part"},
      {"x < log(100,2)", "one argument"},
      {"x < 0.8476...", "unexpected '.'"},
      {"x < 2 1/2", "is not a number"},
      {"x < \x1b[2J", "unexpected '\\x1b'"},
      {"x < \xff", "unexpected '\\xff'"},
      {"x", "needs one of"},
      {"x < 1/0", "undefined"},
      {"x < \\log^22x", "TeX raises only one digit"},
      {"θ(x) > x^0.5 for 2 ≤ x ≤ 1010", "10^10 or 1010.0"},
      {"θ(x) > √x for 2 ≤ x ≤ 100.000", "100000 or 100"},
      {R"(p_n > n \text{ for } n \in \{2, 8\})", "this is a set"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { read_claim(fault.first); }), fault.second);
  CHECK(failure([] { read_expression(repeated("√x + ", 150) + "?" + repeated(" + √x", 150)); }).size() < 300);
}

TEST_CASE("a letter stands for the constant to sharpen") {
  CHECK(read_claim("|θ(x) − x| ≤ Ax/log x + A", Scope("A")).text() == "abs(theta(x) - x) <= A*x/log(x) + A");
  CHECK(read_claim("abs(psi(x) - x) <= a√x", Scope("a")).terms()[1][0].op() == Op::letter);
  CHECK(read_claim("E_π(x) ≤ E", Scope("E")).text() == "E_pi(x) <= E");
  CHECK(read_claim("E_π(x) ≤ η x", Scope("η")).text() == "E_pi(x) <= η*x");
  CHECK(read_claim("E_π(x) ≤ c_1", Scope("c_1")).text() == "E_pi(x) <= c_1");
  check_holds(failure([] { read_claim("E_pi(x) <= 1", Scope("A")); }), "does not hold the letter");
  check_holds(failure([] { read_claim("E_pi(x) <= A"); }), "unknown name 'A'");
  for (const char* letter : {"x", "e", "pi", "π", "log", "2", "+"}) {
    check_holds(failure([&] { read_claim("E_pi(x) <= 1", Scope(letter)); }), "cannot name the constant");
  }
}

TEST_CASE("points") {
  const Pairs points{{"inf", "inf"},       {" Infinity ", "inf"},    {"+∞", "inf"},
                     {"10^19", "10^19"},   {"10¹⁹", "10^19"},        {"1e19", "1e19"},
                     {"22.955", "22.955"}, {"e^22.955", "e^22.955"}, {"1\\,000", "1000"},
                     {"1_000", "1000"},    {"3×10^12", "3e12"},      {"3*10^12", "3*10^12"},
                     {"5,6", "5.6"}};
  for (const auto& [pasted, plain] : points) CHECK(read_point(pasted).text() == plain);
  for (const char* text : {"", "1", "-inf", "x", "1,427", "nan"})
    CHECK_THROWS_AS(read_point(text), InputError);
  CHECK(read_end("0").text() == "0");
  CHECK(read_end("pi(10^11) + 1").text() == "4118054814");
  CHECK(read_end("π(e^5)").text() == "34");
  CHECK_THROWS_AS(read_end("pi(10^30)"), LimitError);
  CHECK_THROWS_AS(read_end("theta(100)"), InputError);
}

TEST_CASE("a number, a point and a formula share one reading") {
  CHECK(read_point("1000e - 2").text() == "1000*e - 2");
  const std::vector<std::string> pieces{"1", "2", "10", "000",  ".",   ",", " ", "e",
                                        "E", "-", "−",  "×10^", "·10", "³", "$"};
  Draw draw(15);
  int numbers = 0;
  for (int i = 0; i < 20'000; ++i) {
    std::string text = "5";
    for (long count = draw.between(1, 5); count > 0; --count) text += draw.one_of(pieces);
    std::optional<Rational> number;
    std::optional<Expr> formula;
    failure([&] {
      if (const std::optional<Decimal> value = read_number(text)) number = value->rational();
      if (number) formula = read_expression(text);
    });
    if (!formula) continue;
    ++numbers;
    CAPTURE(text);
    CHECK(exact_value(*formula) == number);
  }
  CHECK(numbers > 1000);
}

TEST_CASE("the limits of the plain language hold, also for the plain spelling") {
  const std::string wide = "(" + repeated("√x+", 150) + "x)";
  for (const std::string& text :
       {repeated("(", 100'000) + "x" + repeated(")", 100'000),
        repeated("(", 1900) + "x" + repeated(")", 1900), repeated("|", 3000), repeated("√", 3000) + "x",
        repeated("log^", 900), repeated("{", 2000), repeated("+", 3000), repeated("√x ", 1000),
        repeated(wide, 4), std::string("1e999999999999"), std::string("9^9^9^9")}) {
    CHECK_THROWS_AS(read_expression(text), LimitError);
    CHECK_THROWS_AS(read_claim("0 < " + text), LimitError);
  }
}

TEST_CASE("whatever the plain reader accepts reads as the same tree") {
  Draw draw(12);
  int compared = 0;
  int mixed = 0;
  for (int i = 0; i < 3000; ++i) {
    // Without some pairs of brackets the text is another expression, or none.
    std::string text = draw.tree(4, Expr::function_names()).text();
    if (const std::size_t open = text.rfind('('); i % 2 == 0 && open != std::string::npos) {
      text.erase(text.find(')', open), 1).replace(open, 1, " ");
    }
    text += " + x < x";
    if (failure([&] { parse_statement(text); }) != "(nothing thrown)") continue;
    ++compared;
    CHECK(shape(read_claim(text).terms()[0]) == shape(parse_statement(text).terms()[0]));
    // Beside a pasted form, the same text may be refused but not read otherwise.
    std::optional<Statement> pasted;
    failure([&] { pasted = read_claim(text + "²"); });
    if (!pasted) continue;
    ++mixed;
    CHECK(shape(pasted->terms()[0]) == shape(parse_statement(text).terms()[0]));
  }
  CHECK(compared > 1500);
  CHECK(mixed > 1300);
}

TEST_CASE("any run of symbols is read or refused in printable words, and what is read has a plain spelling") {
  const std::vector<std::string> pieces{"x", "x",    "2",    "0.5", "e", "π",  "θ",      "log", "√",
                                        " ", " ",    "(",    ")",   "|", "^",  "²",      "⁻",   "/",
                                        "−", "·",    "{",    "}",   "[", "\\", "\\frac", "E_",  ",",
                                        ".", "\xe2", "\x1b", "Σ",   "_", "p",  "≤",      "³",   "]"};
  Draw draw(13);
  int accepted = 0;
  for (int i = 0; i < 20'000; ++i) {
    std::string text;
    for (long count = draw.between(1, 6); count > 0; --count) text += draw.one_of(pieces);
    const std::string message = failure([&] {
      const Expr expr = read_expression(text);
      CHECK(shape(parse_expression(expr.text())) == shape(expr));
      ++accepted;
    });
    CHECK(printable_lines(message) == message);
  }
  CHECK(accepted > 500);
}

}  // namespace pntcert::testing
