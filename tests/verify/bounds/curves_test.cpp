#include "verify/bounds/known_bounds.hpp"

#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

// FKS2, Corollary 22 and its proof: A = 121.096 for psi gives less than 121.107 for pi from exp(20000) on.
TEST_CASE("a classical curve for psi passes to pi in any spelling") {
  for (const char* curve :
       {"E_psi(x) <= 121.096*(log(x)/5.5666305)^1.5*exp(-2*sqrt(log(x)/5.5666305))",
        "abs(psi(x) - x) <= 121.096/5.5666305^1.5*x*log(x)^1.5/exp(sqrt(4*log(x)/5.5666305))"}) {
    KnownBounds known(set_of({bound("curve", curve, "2")}));
    const Point from = Point::parse("exp(20000)");
    const KnownBounds::Nodes& found = known.curves(PrimeFunction::pi, from, false);
    REQUIRE(found.size() == 1);
    CHECK(found[0]->rule == "theorem-3");
    const ClassicalCurve unit{PrimeFunction::pi, 1, Rational(3, 2), 2, Rational::parse("5.5666305")};
    const Ball A =
        ClassicalCurve::match(found[0]->inequality().statement).value()(from.log_x()) / unit(from.log_x());
    CHECK((certainly_gt(A, ball("121.102")) && certainly_lt(A, ball("121.103"))));
  }
}

TEST_CASE("a bound of another shape gives no curve") {
  KnownBounds known(set_of({bound("power", "E_psi(x) <= 1/log(x)^2", "2")}));
  CHECK(known.curves(PrimeFunction::theta, Point::parse("exp(100)"), true).empty());
}

}  // namespace pntcert::testing
