// Whole claims that need the walk at its limits, or a residue class.
#include <doctest/doctest.h>

#include <string>

#include "app/read/job.hpp"
#include "verify/engine/engine.hpp"

using namespace pntcert;

namespace {

Verdict verdict_of(const std::string& statement, const std::string& from, const std::string& to,
                   const std::string& inputs = "refereed", bool from_open = false, bool to_open = false) {
  static PrimeSieve primes;
  static Engine engine(primes);
  ClaimText claim{"claim", statement, from, to};
  claim.from_open = from_open;
  claim.to_open = to_open;
  return engine.decide(claim, load_inputs(inputs)).verdict();
}

}  // namespace

TEST_CASE("a term past the reach of the primes takes a bound") {
  CHECK(verdict_of("pi(x*(1 + 198.2/log(x)^4)) > pi(x)", "1", "1000", "none", true) == Verdict::proved);
  CHECK(verdict_of("pi((n + 1)^90) > pi(n^90)", "1", "3", "none") == Verdict::proved);
  CHECK(verdict_of("pi((n + 1)^90) < pi(n^90) + 10^26", "1", "3", "none") != Verdict::proved);
}

TEST_CASE("claims below 2 and below 1 are decided up to their open ends") {
  CHECK(verdict_of("E_theta(x) <= 1", "0", "inf", "refereed", true) == Verdict::proved);
  CHECK(verdict_of("pi(x) > li(x)", "0", "1", "none", true, true) == Verdict::proved);
  CHECK(verdict_of("theta(31) - theta(7 - x) - x/4 <= 23.7326", "1", "3", "none", false, true) ==
        Verdict::refuted);
}

TEST_CASE("Leech's race changes its lead at 26861") {
  const std::string race = "pi(x; 4, 3) >= pi(x; 4, 1)";
  CHECK(verdict_of(race, "2", "26861", "none", false, true) == Verdict::proved);
  CHECK(verdict_of(race, "2", "26861", "none") == Verdict::refuted);
  CHECK(verdict_of("pi(x; 3, 2) > pi(x; 3, 1)", "2", "10^8", "none") == Verdict::proved);
}

TEST_CASE("Dusart's bounds in the class 1 mod 3 hold from their thresholds, and not before") {
  const std::string theta = "abs(theta(x; 3, 1) - x/2) < 0.262*x/log(x)";
  CHECK(verdict_of(theta, "1531", "inf") == Verdict::proved);
  CHECK(verdict_of(theta, "1530", "inf") == Verdict::refuted);
  CHECK(verdict_of("pi(x; 3, 1) > x/(2*log(x))", "151", "inf") == Verdict::proved);
  CHECK(verdict_of("pi(x; 3, 1) > x/(2*log(x))", "150", "inf") == Verdict::refuted);
}

TEST_CASE("psi and the sums in a class follow from theta") {
  CHECK(verdict_of("abs(psi(x; 5, 2) - x/4) < 0.19*x/log(x)", "1000", "inf") == Verdict::proved);
  // The constant of the class 3 mod 4 is 0.0482...
  CHECK(verdict_of("abs(sum(1/p, p <= x; 4, 3) - log(log(x))/2 - 0.048) < 0.02", "1000", "inf") ==
        Verdict::proved);
  CHECK(verdict_of("sum(1/p, p <= x; 4, 3) < log(log(x))/2 + 0.04", "10^20", "inf") != Verdict::proved);
}

TEST_CASE("a class without bounds is decided by the primes, or by the whole sum") {
  CHECK(verdict_of("pi(x; 6, 3) <= 1", "0", "10^7") == Verdict::proved);
  CHECK(verdict_of("pi(x; 1000003, 1) < 1", "0", "10^9") == Verdict::refuted);
  CHECK(verdict_of("theta(x; 1000003, 1) < 2*x", "2", "inf") == Verdict::proved);
  CHECK(verdict_of("theta(x; 1000003, 1) > 1", "10^30", "inf") == Verdict::undecided);
}
