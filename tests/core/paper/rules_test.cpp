// The rules: each accepts a figure from outside just above its result, refuses one just below, and refuses
// each broken hypothesis. Then the proposers, whose nodes the rules must accept.
#include <doctest/doctest.h>

#include "tests/core/paper/reference.hpp"
#include "tests/core/trials.hpp"
#include "verify/paper/propose.hpp"
#include "verify/paper/steps.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Anchor anchor(const std::string& x, const std::string& discrepancy) {
  return {point(x), Decimal::parse(discrepancy)};
}

Inequality from(const std::string& x0, const ClassicalCurve& curve) {
  return {curve.statement(), range(x0, "inf")};
}

void check_threshold(const Trial& trial, const std::string& param, const std::string& too_small) {
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, param, too_small).refuses("below what the rule gives"));
}

Assumption psi_minus_theta() { return assumption("psi-minus-theta", {{"epsilon", "1.93378e-8"}}); }

// Premises as nodes, and a replay of what is proposed from them.
struct Bench {
  NodePool pool;

  const Node* given(const Fact& fact) { return pool.add({"given", range("2", "inf"), {}, {}, {}, fact}); }

  static const Node* replayed(const Node* node) {
    REQUIRE(node != nullptr);
    Trial trial{{node->rule, node->range.from.text(), node->range.to.text(), node->params}};
    for (const Node* used : node->uses) trial.premises.push_back(used->fact);
    for (const Assumption* assumed : node->assumes) trial.assumptions.push_back(*assumed);
    const Fact fact = trial.apply();
    REQUIRE(fact.index() == node->fact.index());
    if (const auto* found = std::get_if<Anchor>(&fact)) {
      CHECK((found->x == node->anchor().x && found->discrepancy == node->anchor().discrepancy));
    } else if (const auto* cell = std::get_if<Segment>(&fact)) {
      CHECK(cell->function == node->segment().function);
      CHECK((cell->bound == node->segment().bound && cell->slope == node->segment().slope));
    } else {
      CHECK(std::get<Inequality>(fact).statement.text() == node->inequality().statement.text());
    }
    return node;
  }
};

}  // namespace

TEST_CASE("crude-anchor") {
  const Trial trial{{"crude-anchor", "2", "2", {{"discrepancy", "1.3863"}}}};
  check_threshold(trial, "discrepancy", "1.3862");
  CHECK(on(trial, "2", "3").refuses("one point"));
}

TEST_CASE("anchor, computed") {
  const auto at = [](const std::string& x, const std::string& discrepancy) {
    return Trial{{"anchor", x, x, {{"discrepancy", discrepancy}}}};
  };
  check_threshold(at("2", "1.0000001"), "discrepancy", "0.9999999");
  check_threshold(at("100", "0.025219878"), "discrepancy", "0.025219877");
  check_threshold(at("exp(7)", "0.014728974"), "discrepancy", "0.014728973");
  check_threshold(at("40.787732519754119672", "1e-19"), "discrepancy", "0");
  CHECK(on(at("2", "9"), "2", "3").refuses("one point"));
  CHECK(at("sqrt(2)*sqrt(2)*sqrt(3)*sqrt(3) + sqrt(5) - sqrt(5)", "9")
            .refuses("cannot be told from an integer"));
  CHECK_THROWS_AS(at("10^18", "9").apply(), LimitError);
  CHECK_THROWS_AS(at("exp(10^12)", "9").apply(), LimitError);
}

TEST_CASE("anchor, cited or bounded") {
  const Trial cited{
      {"anchor", "10^15", "10^15", {{"discrepancy", "2.1087827e-9"}}},
      {inequality("999999965752660.939839 <= theta(x) <= 999999965752660.939841", "1e15", "1e15"),
       inequality("29844570422669 <= pi(x) <= 29844570422669", "1e15", "1e15")}};
  check_threshold(cited, "discrepancy", "2.1087826e-9");
  CHECK(with(cited, 0, inequality("theta(x) < x", "2", "1e19")).refuses("both sides"));
  CHECK(with(cited, 0, inequality("theta(x) > x/2", "9", "1e19")).refuses("both sides"));
  CHECK(with(cited, 0, segment(psi, "2", "inf", "1")).refuses("no premise about psi"));
  CHECK(with(cited, 0, segment(pi, "2", "inf", "1")).refuses("at most one premise"));
  CHECK(with(cited, 0, segment(theta, "2", "1e14", "1")).refuses("is needed on"));
  CHECK(with(cited, 0, anchor("1e15", "1")).refuses("must be an inequality or a segment"));

  // The worse of the two ends counts, whichever it is. theta(100) = 83.7284 and pi(100) = 25.
  const Trial low{{"anchor", "100", "100", {{"discrepancy", "0.1121"}}},
                  {inequality("70 < theta(x) < 84", "100", "100")}};
  check_threshold(low, "discrepancy", "0.112");
  check_threshold(with(with(low, "discrepancy", "0.188"), 0, inequality("83 < theta(x) < x", "100", "100")),
                  "discrepancy", "0.1879");

  const Trial remark_4{
      {"anchor", "exp(10^5)", "exp(10^5)", {{"discrepancy", "1.5564901e-108"}}},
      {segment(theta, "exp(10^5)", "inf", "7.7824e-109"), segment(pi, "exp(90000)", "inf", "7.7825e-109")}};
  check_threshold(remark_4, "discrepancy", "1.5564899e-108");
}

TEST_CASE("proposition-17") {
  const Trial trial{{"proposition-17", "exp(44)", "inf", {{"bound", "1.7424e-8"}}},
                    {segment(psi, "exp(44)", "inf", "1.7144e-8"),
                     segment(psi, "11", "1e19", "0.28343", "0.5"), segment(psi, "1e19", "inf", "2e-8")},
                    {assumption("costa-pereira")}};
  check_threshold(trial, "bound", "1.7423e-8");
  CHECK(std::get<Segment>(trial.apply()).function == theta);
  CHECK(with(trial, 2, segment(psi, "1e19", "inf", "0.01")).refuses("below what"));
  CHECK(with(trial, 1, segment(psi, "11", "1e19", "100", "0.5")).refuses("below what"));
  // Below a slope of 1/2 a premise counts as flat.
  CHECK(with(trial, 1, segment(psi, "11", "1e19", "0.28343", "0.499")).refuses("below what"));
  CHECK(with(trial, 0, segment(theta, "exp(44)", "inf", "1e-8")).refuses("must be about psi"));
  CHECK(with(trial, 0, segment(psi, "exp(45)", "inf", "1e-8")).refuses("is needed on"));
  CHECK(with(trial, 2, segment(theta, "1e19", "inf", "2e-8")).refuses("segment for psi"));
  CHECK(with(trial, 2, anchor("2", "1")).refuses("segment for psi"));
  CHECK(with(trial, 1, segment(psi, "11", "1e19", "1e-9", "-0.01")).refuses("do not increase"));
  CHECK(with(trial, 1, segment(psi, "12", "1e19", "0.28", "0.5")).refuses("all of [11, sqrt(x)]"));
  CHECK(with(trial, 2, segment(psi, "2e19", "inf", "2e-8")).refuses("all of [11, sqrt(x)]"));

  Trial short_ceiling = trial;
  short_ceiling.premises.pop_back();
  CHECK(short_ceiling.refuses("all of [11, sqrt(x)]"));
  CHECK(on(short_ceiling, "exp(44)", "1e38").refusal() == "accepted");
  CHECK(on(short_ceiling, "exp(44)", "1e38 + 1").refuses("all of [11, sqrt(x)]"));

  // At exp(45) the formula gives 1.73133e-8.
  check_threshold(with(on(trial, "exp(44)", "exp(45)"), "slope", "0.0063"), "slope", "0.0065");

  Trial unassumed = trial;
  unassumed.assumptions.clear();
  CHECK(unassumed.refuses("costa-pereira"));
}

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

TEST_CASE("proposition-13") {
  const Trial trial{{"proposition-13", "exp(30)", "inf", {{"A", "121.0960768"}}},
                    {from("2", curve(psi, "121.096"))},
                    {psi_minus_theta()}};
  check_threshold(trial, "A", "121.0960767");
  CHECK(std::get<Inequality>(trial.apply()).statement.text() ==
        curve(theta, "121.0960768").statement().text());
  CHECK(on(with(trial, "A", "1e9"), "exp(6.99)", "inf").refuses("log x0 >= 7"));
  CHECK(with(trial, 0, from("exp(31)", curve(psi, "1"))).refuses("is needed on"));
  CHECK(with(trial, 0, from("2", curve(theta, "1"))).refuses("must be about psi"));
  CHECK(with(trial, 0, from("2", curve(psi, "1", "3/2", "-2"))).refuses("C > 0"));
  // With B = 0, C = 12 and R = 1, g rises up to log x = 144.
  const Trial steep = with(with(trial, "A", "1e99"), 0, from("2", curve(psi, "1", "0", "12", "1")));
  CHECK(on(steep, "exp(143.9)", "inf").refuses("B >= C^2/(8R)"));
  CHECK(on(steep, "exp(144.1)", "inf").refusal() == "accepted");

  Trial other = trial;
  other.assumptions = {assumption("psi-minus-theta", {{"epsilon", "0.01"}})};
  CHECK(other.refuses("below what"));
  other.assumptions.clear();
  CHECK(other.refuses("psi-minus-theta"));
}

TEST_CASE("theorem-3") {
  const Trial trial{{"theorem-3", "exp(20000)", "inf", {{"A", "121.1021732"}}},
                    {anchor("41", "1"), from("2", curve(theta, "121.0961"))}};
  check_threshold(trial, "A", "121.1021731");
  CHECK(std::get<Inequality>(trial.apply()).statement.text() == curve(pi, "121.1021732").statement().text());
  CHECK(with(trial, 0, anchor("exp(20000)", "1e-40")).refuses("below what"));
  CHECK(with(trial, 0, anchor("exp(20001)", "0")).refuses("at least the anchor's point"));
  CHECK(with(trial, 1, from("42", curve(theta, "1"))).refuses("is needed on"));
  CHECK(with(trial, 1, Inequality{curve(theta, "1").statement(), range("2", "exp(30000)")})
            .refuses("is needed on"));
  CHECK(with(trial, 1, from("2", curve(psi, "1"))).refuses("must be about theta"));
  CHECK(with(trial, 1, from("2", curve(theta, "1", "1.499"))).refuses("B >= 3/2"));
  CHECK(with(trial, 1, from("2", curve(theta, "1", "3/2", "0"))).refuses("C > 0"));
  CHECK(with(trial, 1, from("2", curve(theta, "1", "1.56", "3", "1"))).refuses("B >= 1 + C^2/(16R)"));

  const Trial boundary = with(trial, 1, from("2", curve(theta, "1", "25/16", "3", "1")));
  CHECK(boundary.refusal() == "accepted");
  CHECK(with(boundary, 0, anchor("exp(2.24)", "1")).refuses("Lemma 12 needs"));
  CHECK(with(boundary, 0, anchor("exp(2.26)", "1")).refusal() == "accepted");
  CHECK(on(with(boundary, "A", "1e9"), "exp(6.24)", "inf").refuses("sqrt(log x1) >= 1 +"));
  CHECK(on(with(boundary, "A", "1e9"), "exp(6.26)", "inf").refusal() == "accepted");
}

TEST_CASE("remark-16") {
  // At x1 = x0 = exp(100), with B = 0, C = 2 and R = 1, mu = max(D exp(20), 1/89).
  const Trial trial{{"remark-16", "exp(100)", "inf", {{"A", "1.011236"}}},
                    {anchor("exp(100)", "0"), from("2", curve(theta, "1", "0", "2", "1"))}};
  check_threshold(trial, "A", "1.011235");
  check_threshold(with(with(trial, "A", "1.48517"), 0, anchor("exp(100)", "1e-9")), "A", "1.48516");
  CHECK(with(trial, 0, anchor("exp(101)", "0")).refuses("at least the anchor's point"));

  const auto of = [&](const char* B, const char* C) {
    return with(with(trial, "A", "1e9"), 1, from("2", curve(theta, "1", B, C, "1")));
  };
  CHECK(of("6.99", "2").refusal() == "accepted");
  CHECK(of("7.01", "2").refuses("B <= 2 +"));
  CHECK(of("-88.9", "2").refusal() == "accepted");
  CHECK(of("-89.1", "2").refuses("past the last maximum"));
  CHECK(of("102", "40.1").refuses("sqrt(log x1) >= C/(4 sqrt(R))"));
  CHECK(of("101", "39.9").refusal() == "accepted");
  CHECK(of("0", "-1").refuses("C > 0"));
}

TEST_CASE("astronomical parameters are refused, and do not hang") {
  const Trial curves{{"theorem-3", "exp(10^14)", "inf", {{"A", "2"}}},
                     {anchor("41", "1e999999999"), from("2", curve(theta, "1", "1e900"))}};
  CHECK(curves.refuses("below what"));
  const Trial cell{{"theta-to-pi", "exp(10)", "exp(10^14)", {{"bound", "1"}}},
                   {anchor("exp(10)", "1"), segment(theta, "exp(10)", "exp(10^14)", "1", "-1e999999999")}};
  CHECK(cell.refuses("below what"));
}

TEST_CASE_FIXTURE(Bench, "a proposed chain of cells holds for the primes") {
  const int last = 20000;
  const SmallErrors errors(last);
  const Node* buthe = given(segment(psi, "11", "1e19", "0.28343", "0.5"));
  const Node* beyond = given(segment(psi, "1e19", "inf", "2e-8"));
  PrimeSieve primes;
  const Node* start = replayed(anchor_step(pool, Point::at(20), {}, primes));
  for (int left = 20; 2 * left <= last; left *= 2) {
    const Range cell{Point::at(left), Point::at(2 * left)};
    const Node* by_psi =
        given(Segment{psi, cell, Decimal::near(0.95 / std::sqrt(left), 4), Decimal::parse("0.5")});
    const Node* by_theta = replayed(propose_theta_segment(pool, by_psi, {buthe, beyond}));
    CHECK(std::ranges::count(by_theta->uses, beyond) == 0);
    const Node* sloped = replayed(propose_pi_segment(pool, start, by_theta));
    const Node* flat = replayed(theorem_6_step(pool, start, by_theta, cell).node);
    for (int n = left; n <= 2 * left; n += 1 + n / 200) {
      const Ball L = log(Ball(n));
      CHECK(std::abs(errors.theta[n]) < by_theta->segment().at(L).approximate());
      CHECK(std::abs(errors.pi[n]) < sloped->segment().at(L).approximate());
      CHECK(std::abs(errors.pi[n]) < flat->segment().at(L).approximate());
    }
    const double delta = std::abs(errors.pi[2UL * left] - errors.theta[2UL * left]);
    CHECK(delta < real(replayed(lemma_19_step(pool, start, by_theta, cell))->anchor().discrepancy));
    start = replayed(propose_next_anchor(pool, start, by_theta));
    CHECK(delta < real(start->anchor().discrepancy));
  }
}

TEST_CASE_FIXTURE(Bench, "the proposer takes the tangent on a narrow cell and the constant on a wide one") {
  const Node* start = given(anchor("exp(44)", "0.005"));
  const auto bound_on = [&](const char* to, const char* slope) {
    return replayed(propose_pi_segment(pool, start, given(segment(theta, "exp(44)", to, "1", slope))))
        ->segment();
  };
  CHECK(agrees(bound_on("exp(45)", "0.45").bound.ball(), "1.005000001"));
  CHECK(agrees(bound_on("exp(44)", "0").bound.ball(), "1.005000001"));
  CHECK(agrees(bound_on("exp(144)", "0").bound.ball(), "1.023255814"));  // 44/43
  CHECK(agrees(bound_on("inf", "0").bound.ball(), "1.023255814"));
}

TEST_CASE_FIXTURE(Bench, "a huge anchor fades within a wide cell") {
  const Node* start = replayed(propose_crude_anchor(pool, point("exp(10^12)")));
  const Node* wide = given(segment(theta, "exp(10^12)", "exp(10^12 + 10^8)", "1e-368000", "4e-7"));
  const Ball eps = wide->segment().at(ball("1.0001e12"));
  const Segment& by_pi = replayed(propose_pi_segment(pool, start, wide))->segment();
  CHECK(certainly_lt(by_pi.at(ball("1.0001e12")), eps * ball("1.001")));
  const Ball carried = replayed(propose_next_anchor(pool, start, wide))->anchor().discrepancy.ball();
  CHECK(agrees(carried / eps, "1.0000004e-12"));
}

TEST_CASE_FIXTURE(Bench, "proposed curves, and a refusal where a hypothesis fails") {
  const auto constant = [](const Node* node) {
    return ClassicalCurve::match(node->inequality().statement)->A.text();
  };
  const Node* by_psi = given(from("2", curve(psi, "121.096")));
  const Node* by_theta = replayed(proposition_13_step(pool, by_psi, point("exp(30)")).node);
  CHECK(constant(by_theta) == "121.0960768");
  const Node* start = propose_crude_anchor(pool, point("exp(30)"));
  const Node* by_pi = replayed(pi_curve_step(pool, start, by_theta, point("exp(20000)")).node);
  CHECK(by_pi->rule == "theorem-3");
  CHECK(constant(by_pi) == "121.10215");
  const Node* small_b = given(from("2", curve(theta, "9", "1/4")));
  CHECK(replayed(pi_curve_step(pool, start, small_b, point("exp(100)")).node)->rule == "remark-16");

  CHECK_THROWS_AS(proposition_13_step(pool, by_psi, point("exp(6)")), Refusal);
  CHECK_THROWS_AS(proposition_13_step(pool, by_theta, point("exp(30)")), Refusal);
  CHECK_THROWS_AS(pi_curve_step(pool, propose_crude_anchor(pool, point("41")), by_theta, point("exp(99)")),
                  Refusal);
  CHECK_THROWS_AS(pi_curve_step(pool, start, by_theta, point("exp(29)")), Refusal);
  CHECK(replayed(propose_theta_segment(pool, given(segment(psi, "200", "300", "1")), {}))->uses.size() == 1);
  CHECK(propose_pi_segment(pool, start, given(segment(theta, "exp(31)", "inf", "1"))) == nullptr);
  CHECK(propose_next_anchor(pool, start, given(segment(theta, "exp(30)", "inf", "1"))) == nullptr);
}
