// The proposers of the paper's steps, whose nodes the rules must accept.
#include "verify/paper/steps.hpp"

#include "tests/certs/rules/paper/trials.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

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
    const Node* by_theta = replayed(theta_segment_step(pool, by_psi, {buthe, beyond}));
    CHECK(std::ranges::count(by_theta->uses, beyond) == 0);
    const Node* sloped = replayed(pi_segment_step(pool, start, by_theta));
    const Node* flat = replayed(theorem_6_step(pool, start, by_theta, cell).node);
    for (int n = left; n <= 2 * left; n += 1 + n / 200) {
      const Ball L = log(Ball(n));
      CHECK(std::abs(errors.theta[n]) < by_theta->segment().at(L).approximate());
      CHECK(std::abs(errors.pi[n]) < sloped->segment().at(L).approximate());
      CHECK(std::abs(errors.pi[n]) < flat->segment().at(L).approximate());
    }
    const double delta = std::abs(errors.pi[2UL * left] - errors.theta[2UL * left]);
    CHECK(delta < real(replayed(lemma_19_step(pool, start, by_theta, cell))->anchor().discrepancy));
    start = replayed(carry_anchor_step(pool, start, by_theta));
    CHECK(delta < real(start->anchor().discrepancy));
  }
}

TEST_CASE_FIXTURE(Bench, "the proposer takes the tangent on a narrow cell and the constant on a wide one") {
  const Node* start = given(anchor("exp(44)", "0.005"));
  const auto bound_on = [&](const char* to, const char* slope) {
    return replayed(pi_segment_step(pool, start, given(segment(theta, "exp(44)", to, "1", slope))))
        ->segment();
  };
  CHECK(agrees(bound_on("exp(45)", "0.45").bound.ball(), "1.005000002"));
  CHECK(agrees(bound_on("exp(44)", "0").bound.ball(), "1.005000002"));
  CHECK(agrees(bound_on("exp(144)", "0").bound.ball(), "1.023255815"));  // 44/43
  CHECK(agrees(bound_on("inf", "0").bound.ball(), "1.023255815"));
}

TEST_CASE_FIXTURE(Bench, "a huge anchor fades within a wide cell") {
  const Node* start = replayed(crude_anchor_step(pool, point("exp(10^12)")));
  const Node* wide = given(segment(theta, "exp(10^12)", "exp(10^12 + 10^8)", "1e-368000", "4e-7"));
  const Ball eps = wide->segment().at(ball("1.0001e12"));
  const Segment& by_pi = replayed(pi_segment_step(pool, start, wide))->segment();
  CHECK(certainly_lt(by_pi.at(ball("1.0001e12")), eps * ball("1.001")));
  const Ball carried = replayed(carry_anchor_step(pool, start, wide))->anchor().discrepancy.ball();
  CHECK(agrees(carried / eps, "1.0000004e-12"));
}

TEST_CASE_FIXTURE(Bench, "proposed curves, and a refusal where a hypothesis fails") {
  const auto constant = [](const Node* node) {
    return ClassicalCurve::match(node->inequality().statement)->A.text();
  };
  const Node* by_psi = given(from("2", curve(psi, "121.096")));
  const Node* by_theta = replayed(proposition_13_step(pool, by_psi, point("exp(30)")).node);
  // 121.096 (1 + nu), where nu is the paper's 6.3376e-7 with a1 = log 4 and a2 = 2 log 4: 8.8381e-7.
  CHECK(constant(by_theta) == "121.0961072");
  const Node* start = crude_anchor_step(pool, point("exp(30)"));
  const Node* by_pi = replayed(pi_curve_step(pool, start, by_theta, point("exp(20000)")).node);
  CHECK(by_pi->rule == "theorem-3");
  CHECK(constant(by_pi) == "121.1021805");
  const Node* small_b = given(from("2", curve(theta, "9", "1/4")));
  CHECK(replayed(pi_curve_step(pool, start, small_b, point("exp(100)")).node)->rule == "remark-16");

  CHECK_THROWS_AS(proposition_13_step(pool, by_psi, point("2")), Refusal);
  CHECK_THROWS_AS(proposition_13_step(pool, by_theta, point("exp(30)")), Refusal);
  CHECK_THROWS_AS(pi_curve_step(pool, crude_anchor_step(pool, point("41")), by_theta, point("exp(99)")),
                  Refusal);
  CHECK_THROWS_AS(pi_curve_step(pool, start, by_theta, point("exp(29)")), Refusal);
  CHECK(replayed(theta_segment_step(pool, given(segment(psi, "200", "300", "1")), {}))->uses.size() == 1);
  CHECK_THROWS_AS(pi_segment_step(pool, start, given(segment(theta, "exp(31)", "inf", "1"))), Refusal);
  CHECK_THROWS_AS(carry_anchor_step(pool, start, given(segment(theta, "exp(30)", "inf", "1"))), Refusal);
}
