// The comparison by series, against the values of an expression at single points.
#include "core/compare/series.hpp"

#include <doctest/doctest.h>

#include <random>

#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// The name `dawson(x)` stands for a letter.
bool is_shown_positive(const std::string& text, const std::string& from_log, const std::string& to_log) {
  const Expr expr =
      substitute(parse_expression(text), operator_named("dawson").value(), Expr::deviation("d"));
  return symbolic::positive_by_series(expr, ball(from_log).lower(), ball(to_log).upper());
}

}  // namespace

TEST_CASE("a series sees through a deep cancellation on a long range") {
  const std::string rest = "(li(x)*log(x)/x - 1 - 1/log(x) - 2/log(x)^2)*log(x)^3";
  CHECK(is_shown_positive(rest + " - 6", "40", "1000"));
  // The next term is 24/log(x).
  CHECK(is_shown_positive(rest + " - 6.0239", "500", "1000"));
  CHECK_FALSE(is_shown_positive(rest + " - 6.0242", "500", "1000"));
}

TEST_CASE("a series refuses a dip, a tie and a letter that can change the sign") {
  CHECK(is_shown_positive("(log(x) - 20.3)^2 + 1e-3", "1", "20"));
  CHECK_FALSE(is_shown_positive("(log(x) - 20.3)^2 - 1e-20", "20", "21"));
  CHECK_FALSE(is_shown_positive("sqrt(x)^2 - x", "20", "21"));
  CHECK(is_shown_positive("x + dawson(x)*x*19.9/log(x)", "20", "30"));
  CHECK_FALSE(is_shown_positive("x + dawson(x)*x*20.1/log(x)", "20", "30"));
}

TEST_CASE("a series refuses what is undefined somewhere, even under a factor 0") {
  for (const std::string part :
       {"1/(log(x) - 20.3)", "log(log(x) - 20.3)", "sqrt(20.9 - log(x))", "(log(x) - 20.3)^0",
        "(log(x) - 22)^log(x)", "li(log(x) - 19.3)", "pi(x)", "pi(100)"}) {
    CAPTURE(part);
    CHECK_FALSE(is_shown_positive("1 + 0*" + part, "20", "21"));
  }
  CHECK(is_shown_positive("1 + 0*(log(x) - 22)^(-3)", "20", "21"));
}

TEST_CASE("property: a series shows no bound that a sampled value breaks, and most that have room") {
  std::mt19937 random(20261221);
  const std::vector<std::string> leaves{"x",       "log(x)", "3",       "(1/7)",
                                        "sqrt(x)", "li(x)",  "Li(x/e)", "x^(-1/3)"};
  const std::vector<std::string> forms{
      "(A + B)",  "(A*B)",      "(A/B)",          "log(2 + A)", "sqrt(A)",
      "(A)^(-2)", "abs(1 - A)", "exp(A/(A + B))", "li(5 + A)",  "(2 + A)^(1/log(x))"};
  const auto draw = [&](const auto& self, int depth) -> std::string {
    if (depth == 0) return leaves[random() % leaves.size()];
    std::string text;
    for (const char c : forms[random() % forms.size()])
      text += c == 'A' || c == 'B' ? self(self, depth - 1) : std::string(1, c);
    return text;
  };
  int shown = 0;
  int tried = 0;
  for (int round = 0; round < 150; ++round) {
    const std::string text = "log(" + draw(draw, 2) + ")";
    const long from = 3 + static_cast<long>(random() % 40);
    const long to = from + 1 + static_cast<long>(random() % 4);
    Ball least = 1'000'000;
    for (long i = 0; i <= 16; ++i)
      least = min(least, evaluate(parse_expression(text), {exp(from + Ball(to - from) * i / 16)}));
    if (!least.is_finite()) continue;
    const auto exceeds = [&](const Ball& bound) {
      return is_shown_positive(text + " - (" + Decimal::round_up(bound, 25).text() + ")",
                               std::to_string(from), std::to_string(to));
    };
    CAPTURE(text);
    CHECK_FALSE(exceeds(least));
    ++tried;
    shown += exceeds(least - ball("1e-4")) ? 1 : 0;
  }
  CHECK(shown > 0.9 * tried);
  CHECK(tried > 120);
}

}  // namespace pntcert::testing
