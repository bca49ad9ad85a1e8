#include "core/compare/prover.hpp"

#include <doctest/doctest.h>

#include <random>

#include "core/compare/terms.hpp"
#include "core/language/evaluate.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

Outcome verdict(const std::string& statement, const std::string& from, const std::string& to,
                const std::string& premise = "", long budget = comparison_budget) {
  std::vector<TermBound> known;
  if (!premise.empty()) {
    const Envelope envelope = Envelope::of(parse_statement(premise));
    known.push_back({{envelope.function, Expr::x()}, envelope, range(from, to)});
  }
  return check_implied(parse_statement(statement), known, range(from, to), 1, budget);
}

bool shown(const std::string& statement, const std::string& from, const std::string& to,
           const std::string& premise = "") {
  return static_cast<bool>(verdict(statement, from, to, premise));
}

bool says(const Outcome& outcome, const std::string& part) {
  return outcome.reason().find(part) != std::string::npos;
}

std::string random_expression(std::mt19937& random, int depth) {
  const auto pick = [&](std::initializer_list<const char*> choices) {
    return std::string(choices.begin()[random() % choices.size()]);
  };
  if (depth == 0)
    return pick({"x", "log(x)", "log(log(x))", "sqrt(log(x))", "li(x)", "Li(sqrt(x))", "1/log(x)", "2", "0.3",
                 "pi", "7", "li(2*x + sqrt(x))", "log(li(x))", "log(6*x/e)", "euler_gamma"});
  const std::string a = "(" + random_expression(random, depth - 1) + ")";
  switch (random() % 8) {
    case 0: return pick({"log", "sqrt", "abs", "dawson"}) + a;
    case 1: return a + "^" + pick({"2", "3", "(-1)", "(3/2)", "(-0.3)", "(1/e)"});
    case 2:
      return "exp(" + pick({"-", ""}) +
             pick({"sqrt(log(x))", "1/log(x)", "log(x)^0.6/log(log(x))", "1/(1 + log(x))"}) + ")*" + a;
    default: return a + pick({"+", "-", "*", "/"}) + "(" + random_expression(random, depth - 1) + ")";
  }
}

}  // namespace

TEST_CASE("tails follow the order of growth, however late it sets in") {
  CHECK(shown("log(x)^100 <= x", "exp(700)", "inf"));
  CHECK_FALSE(shown("log(x)^100 <= x", "exp(640)", "inf"));  // they cross at log x = 647.28
  CHECK(shown("exp(-sqrt(log(x))) <= log(x)^(-2)", "exp(75)", "inf"));
  CHECK(shown("log(x)^(3/5)/log(log(x))^(1/5) >= sqrt(log(x))", "exp(20)", "inf"));
  CHECK(shown("exp(log(x)^0.2/log(log(x))^2.4 - 0.2*log(x)^0.6) < exp(-0.19*log(x)^0.6)", "exp(1e9)", "inf"));
  // True up to log x = 10^12, and false beyond.
  CHECK(shown("x^1e-12 <= e", "2", "exp(999999999999)"));
  CHECK_FALSE(shown("x^1e-12 <= e", "2", "inf"));
  CHECK_FALSE(shown("log(log(x)) <= 100", "100", "inf"));
  CHECK(shown("exp(1/log(x)) - 1 >= 0.9/log(x)", "100", "inf"));
  CHECK(shown("log(1 + 1/log(x)) >= 0.5/log(x)", "100", "inf"));
  CHECK(shown("sqrt(x + 1) - sqrt(x) <= 0.6/sqrt(x)", "100", "inf"));
}

TEST_CASE("curves that share an exponent are compared exactly") {
  const std::string curve = "E_pi(x) <= 121.1*(log(x)/5.5666305)^(3/2)*exp(-2*sqrt(log(x)/5.5666305))";
  CHECK(shown("E_pi(x) <= 9.2206*log(x)^1.5*exp(-2*sqrt(log(x))/sqrt(5.5666305))", "2", "inf", curve));
  CHECK_FALSE(shown("E_pi(x) <= 9.2205*log(x)^1.5*exp(-2*sqrt(log(x))/sqrt(5.5666305))", "2", "inf", curve));
  // 2/sqrt(5.5666305) = 0.847683633...
  CHECK(shown("E_pi(x) <= 9.2211*log(x)^1.5*exp(-0.84768363*sqrt(log(x)))", "2", "inf", curve));
  CHECK_FALSE(shown("E_pi(x) <= 9.2211*log(x)^1.5*exp(-0.84768364*sqrt(log(x)))", "2", "inf", curve));
}

TEST_CASE("the expansion of li decides rational functions of log x") {
  CHECK(shown("li(x) >= x/(log(x) - 1 - 1/log(x) - 3/log(x)^2)", "exp(20)", "inf"));
  CHECK_FALSE(shown("li(x) >= x/(log(x) - 1 - 1/log(x) - 3.001/log(x)^2)", "exp(20)", "inf"));
  CHECK(shown("li(x) <= x/log(x)*(1 + 1/log(x) + 2.1/log(x)^2)", "exp(70)", "inf"));
  CHECK_FALSE(shown("li(x) <= x/log(x)*(1 + 1/log(x) + 2.1/log(x)^2)", "exp(60)", "inf"));
}

TEST_CASE("equality needs a claim that is not strict, or a premise that is") {
  CHECK(shown("theta(x) <= x", "2", "inf", "theta(x) <= x"));
  CHECK(shown("theta(x) < x", "2", "inf", "0 < x - theta(x)"));
  CHECK(says(verdict("theta(x) < x", "2", "inf", "theta(x) <= x"), "strict"));
  CHECK(says(verdict("theta(x) > x/2", "2", "inf", "2*theta(x) >= x"), "strict"));
}

TEST_CASE("a premise serves only on the sides that it has") {
  CHECK(verdict("theta(x) >= 1", "2", "inf", "theta(x) < x").cause() == Cause::missing_bound);
  CHECK(verdict("theta(x) <= x^2", "2", "inf", "theta(x) > x/3").cause() == Cause::missing_bound);
  CHECK(verdict("x/theta(x) >= 0.5", "2", "inf", "theta(x) < x").cause() == Cause::missing_bound);
  CHECK(verdict("theta(x) <= x^2", "2", "inf").cause() == Cause::missing_bound);
}

TEST_CASE("claims that cannot be solved for the function take every value of it") {
  const std::string premise = "abs(psi(x) - x) <= x/log(x)^2";
  CHECK(shown("(psi(x) - x)^2 <= 1.01*x^2/log(x)^4", "100", "inf", premise));
  CHECK_FALSE(shown("(psi(x) - x)^2 <= 0.99*x^2/log(x)^4", "100", "inf", premise));
  CHECK(shown("x/psi(x) <= 1 + 1/log(x)", "100", "inf", premise));
  CHECK(shown("log(psi(x)) >= log(x) - 1/log(x)", "100", "inf", premise));
  // These hold at both edges of the premise, and fail between them.
  CHECK_FALSE(shown("abs(psi(x) - x) >= 1", "10^6", "10^7", premise));
  CHECK_FALSE(shown("1/(psi(x) - x)^2 >= 0", "10^6", "10^7", premise));
}

TEST_CASE("cancelling hides no undefined point") {
  for (const char* statement :
       {"(x - 50)/(x - 50) <= 2", "0*log(x - 50) <= 1", "sqrt(x - 50)^2 <= 1000", "0/abs(x - 50) <= 1",
        "(x - 50)^0 <= 2", "li(x/50) - li(x/50) <= 1", "exp(log(x - 50)) <= 1000"}) {
    CAPTURE(statement);
    CHECK(verdict(statement, "10", "100").cause() == Cause::undefined);
    CHECK(shown(statement, "60", "100"));
  }
  CHECK(says(verdict("1/(x - x) <= 1", "10", "100"), "divides by zero"));
  CHECK(says(verdict("sqrt(log(log(x)))^2 - log(log(x)) <= 1", "2", "100"), "iterated logarithm"));
  CHECK(shown("1/(50 - x) <= 0.5", "60", "100"));
  CHECK_FALSE(shown("1/(50 - x) >= 0.5", "60", "100"));
}

TEST_CASE("a comparison stops at its budget") {
  CHECK(shown("(log(x) - 50)^2 >= -1", "2", "exp(100)"));
  CHECK(verdict("(log(x) - 50)^2 >= -1", "2", "exp(100)", "", 1000).cause() == Cause::budget);
  CHECK(verdict("((x + log(x) + sqrt(x) + li(x))^16 + 1)^16 >= 0", "100", "inf").cause() == Cause::budget);
}

TEST_CASE("the prover knows nothing of the primes, and says why it fails") {
  const auto cause = [](const std::string& text) {
    return check_positive(parse_expression(text), true, range("2", "100")).cause();
  };
  CHECK(cause("psi(x) + 1") == Cause::unsupported);
  CHECK(cause("50 - x") == Cause::fails_at_point);
  CHECK(cause("101 - x") == std::nullopt);
}

TEST_CASE("a refused expression leaves no condition behind, and is refused again") {
  symbolic::Prover prover(range("2", "100"), 1, comparison_budget);
  const Expr undefined = parse_expression("0*log(x - 50) + 1");
  CHECK_THROWS_AS(prover.sign(undefined), Refusal);
  CHECK(prover.sign(parse_expression("x - 1")) == 1);
  CHECK_THROWS_AS(prover.sign(undefined + 1), Refusal);
}

TEST_CASE("a term in an exponent is compared in logarithms") {
  CHECK(shown("exp(theta(x)) < 4^x", "2", "inf", "theta(x) < 1.02*x"));
  CHECK_FALSE(shown("exp(theta(x)) < 2.75^x", "2", "inf", "theta(x) < 1.02*x"));
  CHECK(shown("x^2 <= 2^pi(x)", "100", "inf", "pi(x) >= x/log(x)"));
  CHECK_FALSE(shown("x^2 <= 0.5^pi(x)", "100", "inf", "pi(x) >= x/log(x)"));
  CHECK(shown("exp(theta(x)) > x - 100", "2", "3", "x/3 <= theta(x) <= 2*x"));
}

TEST_CASE("Dawson's function is expanded at infinity") {
  CHECK(shown("dawson(x) > 1/(2*x)", "2", "inf"));
  CHECK(shown("dawson(x) > 1/(2*x) + 1/(4*x^3)", "3", "inf"));
  CHECK_FALSE(shown("dawson(x) > 1/(2*x) + 1.001/(4*x^3)", "3", "inf"));
  CHECK(shown("dawson(sqrt(log(x))) < 0.51/sqrt(log(x))", "exp(27)", "inf"));
  CHECK_FALSE(shown("dawson(sqrt(log(x))) < 0.51/sqrt(log(x))", "exp(26)", "inf"));
}

TEST_CASE("property: a cell encloses the direct value of a random expression at each of its points") {
  std::mt19937 random(20240611);
  int compared = 0;
  for (int round = 0; round < 600; ++round) {
    const Expr expr = parse_expression(random_expression(random, 3) + " + 0*x");
    const Ball from = Ball(static_cast<long>(random() % 4000 + 200)) / 64;
    const bool unbounded = round % 3 == 0;
    const Ball width = Ball(static_cast<long>(random() % 64 + 1)) / 64;
    CAPTURE(expr.text());
    try {
      symbolic::Algebra algebra(static_cast<long>(random() % 4 + 1), comparison_budget / 10);
      const symbolic::Quotient form = symbolic::NormalForm(algebra, from).of(expr);
      symbolic::Cell cell(algebra, from, unbounded ? std::nullopt : std::optional(from + width));
      const Ball enclosure = cell.enclose(form.top) / cell.enclose(form.bottom);
      const bool positive = cell.certainly_positive(form.top) && cell.certainly_positive(form.bottom);
      for (const long i : {0, 1, 2, 3, 4}) {
        const Precision precision(400);
        const Ball value = evaluate(expr, {exp(from + (unbounded ? Ball(i * i * i) : width * i / 4))});
        if (!value.is_finite()) continue;
        CHECK_FALSE((positive && certainly_le(value, 0)));
        if (!enclosure.is_finite()) continue;
        CHECK(enclosure.overlaps(value));
        ++compared;
      }
    } catch (const Refusal&) {
      continue;
    }
  }
  CHECK(compared > 1200);
}

TEST_CASE("property: a bound is shown just above the maximum of Lemma 10's g, and never just below it") {
  std::mt19937 random(77);
  for (int round = 0; round < 40; ++round) {
    const Rational a(static_cast<long>(random() % 50 + 1), 100);
    const Rational b(static_cast<long>(random() % 300), 100);
    const Rational c(static_cast<long>(random() % 200 + 100), 100);
    const Ball peak = pow((Ball(c) / 2 + sqrt(Ball(c * c / 4 + 4 * a * b))) / Ball(2 * a), 2);
    const Ball top = exp(Ball(c) * sqrt(peak) - Ball(a) * peak) * pow(peak, b);
    const std::string g =
        "x^(-" + a.text() + ")*log(x)^" + b.text() + "*exp(" + c.text() + "*sqrt(log(x))) <= ";
    CAPTURE(g);
    CHECK(shown(g + Decimal::round_up(top * ball("1.0000001"), 12).text(), "2", "inf"));
    CHECK_FALSE(shown(g + Decimal::round_down(top, 12).text(), "2", "inf"));
  }
}

}  // namespace pntcert::testing
