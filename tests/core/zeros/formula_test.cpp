#include <doctest/doctest.h>

#include "core/language/evaluate.hpp"
#include "tests/core/zeros/general_steps.hpp"

namespace pntcert::testing {
namespace {

TEST_CASE("the jet of a formula agrees with its differences") {
  const Precision precision(400);
  const Ball h = pow(Ball(2), -60);
  for (const char* text : {korobov_width, littlewood_width, "-sqrt(u + pi)*exp(1/u) - u^u/e^u",
                           "(1 - 2/(u*u + 3))/(log(u) + u)"}) {
    const ZeroFormula f(formula(text));
    for (const Ball u : {3, 47}) {
      const Jet jet = FormulaJets(formula(text)).jet(u);
      const auto near = [](const Ball& a, const Ball& b) {
        return certainly_lt(abs(a / b - 1), ball("1e-25"));
      };
      CHECK(near(jet.value, evaluate(substitute(formula(text), Op::letter, Expr::x()), {u})));
      CHECK(near(jet.slope, (f(u + h) - f(u - h)) / (2 * h)));
      CHECK(near(jet.curvature, (f(u + h) - 2 * f(u) + f(u - h)) / (h * h)));
    }
  }
}

TEST_CASE("a formula is convex only where it is defined and shown to be") {
  const auto convex = [](const char* text, const char* low, const char* high) {
    return FormulaJets(formula(text)).is_convex(ball(low), ball(high));
  };
  CHECK(convex("1/8", "3", "1e15"));
  CHECK(convex(korobov_width, "3", "1e15"));
  // The second derivative of log(u)/u changes sign at exp(3/2) = 4.4817.
  CHECK(convex(littlewood_width, "4.49", "1e6"));
  CHECK_FALSE(convex(littlewood_width, "4.48", "1e6"));
  CHECK_FALSE(convex("1/u + 1e-9*exp(-1e6*(u - 50)*(u - 50))", "28", "100"));
  for (const char* undefined :
       {"1/(u - 50)^2", "0*log(u - 30)", "0/(u - 40)", "sqrt(u - 28)*0", "(-2)^2/u", "(20 - u)^0"}) {
    CHECK_FALSE(convex(undefined, "28", "100"));
  }
}

}  // namespace
}  // namespace pntcert::testing
