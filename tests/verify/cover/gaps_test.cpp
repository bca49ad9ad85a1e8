#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("an undecided claim says why") {
  const auto reason = [](const Decision& decision) { return decision.certificate.gaps.at(0).reason; };
  CHECK(mentions(reason(by_zeros("abs(psi(x) - x) >= 1", "1e20", "1e21")), "cannot be solved for psi(x)"));
  const Decision far = decide("theta(x) < x", "2e12", "3e13", load_inputs("none"));
  CHECK(mentions(reason(far), "the bounds on theta from the inputs are too weak"));
  CHECK(mentions(reason(far), "--sieve-limit 3e13, in about"));
}

// Table 3 of FKS2 has 1.5907e-12 at log x = 1000, and the bound first falls to 1e-12 between its rows for
// 2100 and 2150.
TEST_CASE("a gap has its ends and its factor") {
  const Decision decision = by_zeros("E_psi(x) <= 1e-12", "exp(1000)");
  REQUIRE(decision.certificate.gaps.size() == 1);
  const Gap& gap = decision.certificate.gaps[0];
  CHECK(gap.from == "exp(1000)");
  CHECK(log_of(gap.to) > 2100);
  CHECK(log_of(gap.to) < 2150);
  CHECK(std::stod(gap.factor) == doctest::Approx(1.5907).epsilon(1e-3));
}

// The interval needs twice the 1.04714e-12 of Chirre and Helfgott.
TEST_CASE("a gap in a claim on an interval has its factor") {
  const Decision decision = decide("pi(x + 1e-12*x) > pi(x)", "exp(200)", "exp(400)");
  REQUIRE(decision.certificate.gaps.size() == 1);
  CHECK(std::stod(decision.certificate.gaps[0].factor) == doctest::Approx(2.09428).epsilon(1e-3));
}

// Chebyshev's bound gives E_theta <= 1, which is 4 times what the first claim allows.
TEST_CASE("a factor is unbounded only if it keeps growing") {
  const auto factor = [](const std::string& statement) {
    return decide(statement, "exp(100)", "inf", inputs_named("none")).certificate.gaps.at(0).factor;
  };
  CHECK(std::stod(factor("E_theta(x) <= 0.25")) == doctest::Approx(4).epsilon(1e-3));
  CHECK(factor("E_theta(x) <= 1/log(x)") == "inf");
}

}  // namespace pntcert::testing
