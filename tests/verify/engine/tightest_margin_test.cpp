#include <doctest/doctest.h>

#include <cmath>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

// E_psi(113) = (117.38672527 - 113)/113 = 0.03882058, and pi(113) = 30 against Li(113) = 31.87.
TEST_CASE("the margin is found among the primes, on either side of the main term") {
  const std::optional<Margin> above = by_zeros("psi(x) <= 1.04*x", "2").margin;
  REQUIRE(above);
  CHECK(above->log_x == doctest::Approx(std::log(113)));
  CHECK(above->log_ratio == doctest::Approx(std::log(0.04 / 0.03882058)));
  const std::optional<Margin> below = by_zeros("pi(x) <= 1.25506*x/log(x)", "2").margin;
  REQUIRE(below);
  CHECK(below->log_x == doctest::Approx(std::log(113)));
}

// Chirre and Helfgott's bound is pi/H = 1.04714e-12 there, with H = 3000175332800.
TEST_CASE("the margin is the room that the assumptions of the proof leave") {
  const Decision decision = decide("E_psi(x) <= 1.1e-12", "exp(100)", "exp(200)");
  REQUIRE(decision.margin);
  CHECK(std::exp(decision.margin->log_ratio) == doctest::Approx(1.1e-12 / 1.04714e-12).epsilon(1e-3));
  // pi(3382481) = 242372.
  const std::optional<Margin> tight = decide("pi(x) < 242372.002", "14237", "3382481").margin;
  REQUIRE(tight);
  CHECK(tight->log_ratio < 1e-4);
  CHECK_FALSE(decide("abs(psi(x) - x) <= sqrt(x)", "1e8", "1e10").margin);
}

}  // namespace pntcert::testing
