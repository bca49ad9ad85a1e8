#include "verify/cover/attempt.hpp"

#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

// pi(10^13) = 346065536839 (OEIS A006880).
TEST_CASE("a count of the primes refutes a claim on pi past the sieve limit") {
  const Decision decision = by_zeros("pi(x) > 346065536839", "1e13", "2e13");
  REQUIRE(decision.verdict() == Verdict::refuted);
  CHECK(decision.counterexample->x.text() == "1e13");
  CHECK(decision.certificate.assumptions.empty());
}

TEST_CASE("an open end is no witness, and what lies just inside it is") {
  const auto above = [](const std::string& statement, const std::string& from) {
    return engine().decide({"", statement, from, "inf", {}, "", true}, standard()).verdict();
  };
  CHECK(decide("theta(x) < 2*x", "0").verdict() == Verdict::refuted);
  CHECK(above("theta(x) < 2*x", "0") == Verdict::proved);
  CHECK(above("theta(x) + 1e-6 < 2*x", "0") == Verdict::refuted);
  CHECK(above("theta(x) > 1.01*x", "exp(100)") == Verdict::refuted);
}

TEST_CASE("two gaps far apart are walked apart") {
  // The bounds give 0.94 sqrt(x), and the claim allows less only near the two ends.
  const Claim claim =
      Claim::read({"", "abs(psi(x) - x) <= sqrt(x)*(0.7 + 100*log(x/1e8)*log(5e11/x))", "1e8", "5e11"});
  const std::vector<Range> walks =
      ranges_left_to_primes(engine().known_bounds(standard()), engine().primes(), claim);
  REQUIRE(walks.size() == 2);
  CHECK(walks[0].to < Point::at(200'000'000));
  CHECK(Point::at(499'000'000'000) < walks[1].from);
}

}  // namespace pntcert::testing
