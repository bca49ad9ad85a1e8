#include "tests/certs/rules/paper/trials.hpp"

using namespace pntcert;
using namespace pntcert::testing;

TEST_CASE("the rules that start from an anchor check their premises") {
  for (const std::string rule : {"theta-to-pi", "theorem-6", "carry-anchor", "lemma-19"}) {
    CAPTURE(rule);
    const bool carries = rule == "carry-anchor" || rule == "lemma-19";
    const Trial trial{{rule, "exp(100)", "exp(101)", {{carries ? "discrepancy" : "bound", "9"}}},
                      {anchor("exp(100)", "0.01"), segment(theta, "exp(99)", "exp(102)", "1")}};
    CHECK(trial.refusal() == "accepted");
    if (carries) CHECK(std::get<Anchor>(trial.apply()).x == point("exp(101)"));
    if (!carries) CHECK(std::get<Segment>(trial.apply()).function == pi);
    CHECK(with(trial, 0, anchor("exp(99)", "0.01")).refuses("at the left end"));
    CHECK(with(trial, 0, anchor("exp(100.5)", "0.01")).refuses("at the left end"));
    CHECK(with(trial, 1, segment(psi, "exp(99)", "inf", "1")).refuses("must be about theta"));
    CHECK(with(trial, 1, segment(theta, "exp(99)", "exp(100.9)", "1")).refuses("is needed on"));
    // A premise that rises counts with its largest value, here e^3.
    CHECK(with(with(trial, carries ? "discrepancy" : "bound", carries ? "0.05" : "19"), 1,
               segment(theta, "exp(100)", "exp(101)", "1", "-3"))
              .refuses("below what"));
  }
}

TEST_CASE("lemma-19 and theorem-6") {
  // f(exp(101)) = 0.0063108984, 0.0101/e = 0.0037155824 and 1/(99 + log 100) = 0.0096520280.
  const std::vector<Fact> premises{anchor("exp(100)", "0.01"), segment(theta, "exp(100)", "inf", "1")};
  const Trial carried{{"lemma-19", "exp(100)", "exp(101)", {{"discrepancy", "0.01002649"}}}, premises};
  check_threshold(carried, "discrepancy", "0.01002648");
  CHECK(on(carried, "exp(100)", "inf").refuses("must be finite"));

  const Trial first{{"theorem-6", "exp(100)", "exp(101)", {{"bound", "1.0163109"}}}, premises};
  check_threshold(first, "bound", "1.0163108");
  CHECK(with(first, "slope", "0.001").refuses("below what"));
  for (const char* x2 : {"exp(104.61)", "exp(200)", "inf"}) {
    check_threshold(with(on(first, "exp(100)", x2), "bound", "1.0196521"), "bound", "1.019652");
  }

  const auto early = [](const std::string& x1) {
    return Trial{{"theorem-6", x1, "inf", {{"bound", "1000"}}},
                 {anchor(x1, "1"), segment(theta, "2", "inf", "1")}};
  };
  CHECK(early("2.8").refusal() == "accepted");
  CHECK(early("2.7").refuses("x1 > e"));
}

TEST_CASE("theta-to-pi and carry-anchor") {
  // With log x0 = 10 and slope 0.4, k = 0.5 and r tends to 0.2. Two further on, r = 0.2 + (r0 - 0.2)/e.
  const Segment eps = segment(theta, "exp(10)", "exp(12)", "1", "0.4");
  const Trial falling{{"theta-to-pi", "exp(10)", "exp(12)", {{"bound", "2.2000001"}, {"slope", "0.5693"}}},
                      {anchor("exp(10)", "1.2"), eps}};
  check_threshold(falling, "slope", "0.5695");
  CHECK(with(with(falling, "slope", "0"), "bound", "2.1999").refuses("below what"));

  const Trial rising = with(falling, 0, anchor("exp(10)", "0"));
  const Trial tangent = with(with(rising, "bound", "1.0000001"), "slope", "0.3");
  check_threshold(tangent, "slope", "0.3001");
  CHECK(with(with(tangent, "bound", "0.9999"), "slope", "0").refuses("below what"));
  const Trial constant = with(with(rising, "bound", "1.126425"), "slope", "0.4");
  check_threshold(constant, "bound", "1.126424");
  // The chord, which would be wrong here.
  CHECK(with(tangent, "slope", "0.34").refuses("below what"));

  const Trial unbounded{{"theta-to-pi", "exp(10)", "inf", {{"bound", "1.11112"}}},
                        {anchor("exp(10)", "0"), segment(theta, "exp(10)", "inf", "1")}};
  check_threshold(unbounded, "bound", "1.11111");
  check_threshold(with(with(unbounded, 0, anchor("exp(10)", "2")), "bound", "3.0001"), "bound", "2.9999");

  const Trial carried{{"carry-anchor", "exp(10)", "exp(12)", {{"discrepancy", "0.255165"}}},
                      falling.premises};
  check_threshold(carried, "discrepancy", "0.255164");
  CHECK(with(on(carried, "exp(10)", "inf"), 1, unbounded.premises[1]).refuses("carried to infinity"));

  const Segment steep = segment(theta, "exp(10)", "exp(12)", "1", "0.91");
  CHECK(with(falling, 1, steep).refuses("below 1 - 1/log x0"));
  CHECK(with(carried, 1, steep).refuses("below 1 - 1/log x0"));
}
