#include "core/language/integral.hpp"

#include <doctest/doctest.h>

#include "core/language/derivative.hpp"
#include "core/language/evaluate.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {

TEST_CASE("an integral agrees with its closed form to half the precision") {
  for (const auto& [integral, closed] :
       {std::pair("integral(1/log(t), t, 2, 1000)", "Li(1000)"),
        std::pair("integral(1/log(t)^2, t, exp(3000), 2)", "exp(3000)/3000 - Li(exp(3000)) - 2/log(2)"),
        std::pair("integral(exp(u^2), u, -1, 3)", "exp(9)*dawson(3) + e*dawson(1)"),
        std::pair("integral(1/(t*log(t)^2), t, e, exp(10^9))", "1 - 1e-9"),
        std::pair("integral(abs(t - 1/3), t, 0, 1)", "5/18")}) {
    const Expr expr = parse_expression(integral);
    CAPTURE(expr.text());
    CHECK(evaluate(expr).overlaps(evaluate(parse_expression(closed))));
    CHECK(evaluate(expr).accuracy() > 50);
    CHECK(same_tree(parse_expression(expr.text()), expr));
  }
}

TEST_CASE("property: the integral of a derivative is the difference at the ends") {
  Draw draw(23);
  int compared = 0;
  for (int round = 0; round < 60; ++round) {
    const Expr f = draw.tree(2, {"log", "sqrt", "li"}) * log(Expr::x());
    const Ball a = Ball(draw.between(200, 900)) / 97;
    const Ball b = a * exp(Ball(draw.between(1, 40)));
    const Ball difference = evaluate(f, {b}) - evaluate(f, {a});
    if (!certainly_lt(abs(difference), exp(Ball(200)))) continue;
    const Ball integral = integrate(derivative_of(f), a, b);
    CAPTURE(f.text());
    CHECK(integral.overlaps(difference));
    compared += integral.accuracy() > 10 ? 1 : 0;
  }
  CHECK(compared > 25);
}

TEST_CASE("an integral across a point where its integrand is undefined has no value") {
  for (const char* text :
       {"integral(1/log(t), t, 1/2, 2)", "integral(0*log(t - 3), t, 2, 5)", "integral(1/t^2, t, -1, 1)"})
    CHECK_FALSE(evaluate(parse_expression(text)).is_finite());
}

TEST_CASE("the variable of an integral is bound within its integrand alone") {
  CHECK(parse_expression("integral(1/t^2, t, x, inf)").text() == "integral(1/t^2, t, x, inf)");
  for (const char* text : {"integral(t, t, 2, t)", "integral(t, t, 2, 3) + t", "integral(x*t, t, 2, x)",
                           "integral(1/x, x, 2, x)", "integral(e, e, 2, 3)", "integral(theta(t), t, 2, x)",
                           "integral(floor(t), t, 2, x)", "integral(integral(s, s, 2, t), t, 2, x)",
                           "integral(t, t, inf, 2)", "integral(t)"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_expression(text), InputError);
  }
}

}  // namespace pntcert::testing
