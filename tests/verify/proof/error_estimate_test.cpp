#include "verify/proof/error_estimate.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("a bound has the same room in doubles as by the algebra") {
  const ErrorEstimate quick(parse_statement("E_pi(x) <= 3*log(x)^2*x^(-1/8)*exp(-sqrt(log(x))/2)"));
  const ErrorEstimate slow(parse_statement("pi(x) - Li(x) <= 3*log(x)*x^(7/8)*exp(-sqrt(log(x))/2)"));
  CHECK((quick.is_of_the_family() && !slow.is_of_the_family()));
  for (const double L : {2.0, 100.0, 1e8}) {
    const double expected = std::log(3 * L * L) - L / 8 - std::sqrt(L) / 2;
    CHECK(quick.at(L).below == doctest::Approx(expected).epsilon(1e-12));
    CHECK(slow.at(L).above == doctest::Approx(expected).epsilon(1e-12));
    CHECK(slow.at(L).below == HUGE_VAL);
  }
}

TEST_CASE("a side that leaves out the main term has no room") {
  const ErrorEstimate lopsided(parse_statement("sqrt(x) < x - theta(x) < 2*sqrt(x)"));
  CHECK(lopsided.at(10).above == -HUGE_VAL);
  CHECK(lopsided.signed_at(10).above == doctest::Approx(-std::exp(-5)));
  CHECK(log_margin({0, 0}, lopsided.at(10)).value() == doctest::Approx(5 - std::log(2)));
}

}  // namespace pntcert::testing
