#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("a claim that only restates an assumption says so") {
  CHECK(decide("abs(psi(x) - x) <= 0.94*sqrt(x)", "11", "10^19").restates == "buthe-psi");
  CHECK(decide("psi(x) <= x + 0.94*x^(1/2)", "1e15", "1e19").restates == "buthe-psi");
  CHECK_FALSE(decide("abs(psi(x) - x) <= 0.95*sqrt(x)", "11", "10^19").restates);
  CHECK_FALSE(decide("abs(psi(x) - x) <= 0.94*sqrt(x)", "11", "1000").restates);
}

}  // namespace pntcert::testing
