#include <doctest/doctest.h>

#include <set>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("published inequalities are proved however they are arranged") {
  const std::vector<std::vector<std::string>> claims{
      // Rosser and Schoenfeld, Illinois J. Math. 6 (1962).
      {"x/(log(x) - 1/2) < pi(x) < x/(log(x) - 3/2)", "67"},
      {"log(x) - 3/2 < x/pi(x)", "5"},
      {"pi(x)*(log(x) - 1/2) - x > 0", "67"},
      {"theta(x)/x - 1 < 1/(2*log(x))", "2"},
      {"1 - theta(x)/x < 1/log(x)", "41"},
      // Broadbent, Kadiri, Lumley, Ng and Wilk, Math. Comp. 90 (2021), which needs theta <= psi at 10^19.
      {"theta(x) <= (1 + 1.93378e-8)*x", "2"},
      // Consequences of these, and the classical bound on the primorial.
      {"log(theta(x)/x) <= 1/(2*log(x))", "2"},
      {"theta(x) <= x*exp(1/log(x))", "2"},
      {"(theta(x) - x)^2 <= (x/log(x))^2", "41"},
      {"exp(theta(x)) <= 4^x", "2"}};
  for (const std::vector<std::string>& claim : claims) {
    CAPTURE(claim[0]);
    CHECK(by_zeros(claim[0], claim[1]).verdict() == Verdict::proved);
  }
}

TEST_CASE("one-sided facts serve up to 10^19 and no further") {
  for (const char* statement : {"theta(x) < x", "pi(x) < li(x)"}) {
    CHECK(by_zeros(statement, "2", "1e19").verdict() == Verdict::proved);
    const Decision beyond = by_zeros(statement, "2", "1.0001e19");
    REQUIRE(beyond.certificate.gaps.size() == 1);
    CHECK(beyond.certificate.gaps[0].from == "10^19");
  }
}

TEST_CASE("a claim that is false in a narrow window is refuted there") {
  const Decision decision = decide("abs(theta(x) - x) <= x*((log(x) - 1000.123456789)^2 - 1e-40)", "100");
  REQUIRE(decision.verdict() == Verdict::refuted);
  CHECK(decision.counterexample->x.text() == "exp(1000.123456789)");
}

TEST_CASE("the corollaries of FKS2 are proved by step bounds alone, with few primes") {
  const std::set<std::string> route{"primes",          "assume",
                                    "table-row",       "relax",
                                    "chebyshev",       "smoothing-corrected",
                                    "chirre-helfgott", "density-cell",
                                    "density-curve",   "theta-segment",
                                    "crude-anchor",    "anchor",
                                    "carry-anchor",    "theta-to-pi",
                                    "compare-terms",   "proposition-13-chebyshev",
                                    "theorem-3",       "lemma-10"};
  const Job job = load_job("fks2");
  REQUIRE(job.claims.size() == 23);
  for (const JobClaim& claim : job.claims) {
    CAPTURE(claim.claim.id);
    const Decision decision = engine().decide(claim.claim, standard());
    REQUIRE(decision.verdict() == Verdict::proved);
    for (const Step& step : decision.certificate.steps) {
      CHECK_MESSAGE(route.contains(step.rule), step.rule);
      if (step.rule == "primes") CHECK(step.to == "exp(8)");
    }
    if (claim.claim.id == "cor22") CHECK((uses(decision, "theorem-3") && uses(decision, "lemma-10")));
  }
}

// theta <= psi - 0.99 sqrt(x) there, which no symmetric bound on theta can say.
TEST_CASE("envelopes serve where step bounds do not") {
  const Inputs inputs = set_of({bound("psi", "abs(psi(x) - x) <= 0.9*sqrt(x)", "100", "10^40")});
  const Decision both = decide("abs(theta(x) - x) <= 2.4*sqrt(x)", "10^20", "10^40", inputs);
  CHECK((both.verdict() == Verdict::proved && !uses(both, "psi-to-theta")));
  const Decision upper = decide("theta(x) < x", "10^20", "10^40", inputs);
  CHECK((upper.verdict() == Verdict::proved && uses(upper, "psi-to-theta")));
}

// Chebyshev's bound alone gives E_pi <= 1 + o(1).
TEST_CASE("the running sum for pi starts anywhere without an assumption") {
  const Decision decision = decide("E_pi(x) <= 1.05", "exp(100)", "inf", inputs_named("none"));
  CHECK((decision.verdict() == Verdict::proved && uses(decision, "theta-to-pi")));
}

}  // namespace pntcert::testing
