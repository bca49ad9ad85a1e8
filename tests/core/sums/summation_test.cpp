#include "core/sums/summation.hpp"

#include <doctest/doctest.h>

#include "core/language/evaluate.hpp"
#include "core/language/integral.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {

TEST_CASE("between two jumps the remainder of a sum changes by the integral of its slope") {
  // No prime power lies in (113, 121), and psi(113) and theta(113) are the logarithms of lcm(1, ..., 113) and
  // 113#.
  for (const char* text :
       {"pi(x)", "sum(1/p, p <= x)", "sum(p^2*log(p)^3, p <= x)", "sum(Lambda(n)/sqrt(n), n <= x)"}) {
    CAPTURE(text);
    const Summation sum(parse_expression(text).function());
    const Expr base =
        parse_expression(sum.base() == PrimeFunction::psi ? "117.386725269832" : "107.069804439538");
    const Ball change = sum.remainder_at(Point::at(120)) - sum.remainder_at(Point::at(114));
    CHECK(certainly_lt(abs(integrate(sum.slope(base), 114, 120) / change - 1), ball("1e-9")));
    CHECK(certainly_le(abs(sum.remainder_at(Point::at(120))), evaluate(sum.crude_bound(), {120})));
  }
}

}  // namespace pntcert::testing
