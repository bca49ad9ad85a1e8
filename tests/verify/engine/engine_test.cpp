#include "verify/engine/engine.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <random>

#include "tests/verify/deciding.hpp"
#include "verify/bounds/cuts.hpp"

namespace pntcert::testing {

TEST_CASE("a table keeps its good rows when others fail") {
  const ClaimText table{"t",
                        "E_theta(x) <= eps",
                        "10",
                        "inf",
                        {{"10", "0.1"},
                         {"exp(5)", "0.17"},
                         {"exp(50)", "1e-10"},
                         {"exp(60)", "1.2e-11"},
                         {"exp(5000)", "3e-20"}}};
  const TableDecision decision = engine().decide_table(table, zeros());
  REQUIRE(decision.proved);
  CHECK(decision.proved->certificate.claim.rows == std::vector{table.rows[1], table.rows[3], table.rows[4]});
  REQUIRE(decision.others.size() == 2);
  CHECK(decision.others[0].second.verdict() == Verdict::refuted);
  CHECK(decision.others[1].second.verdict() == Verdict::undecided);
  CHECK(decision.others[1].second.certificate.claim.id == "t-row3");
}

TEST_CASE("the steps of a table grow with its need, and not with its rows") {
  ClaimText table{"t", "E_pi(x) <= eps", "exp(3000)", "inf"};
  for (long i = 0; i < 2000; ++i) table.rows.push_back({"exp(" + std::to_string(3000 + i) + ")", "1e-14"});
  const TableDecision decision = engine().decide_table(table, zeros());
  REQUIRE(decision.others.empty());
  CHECK(decision.proved->certificate.steps.size() < 400);
}

TEST_CASE("the self-check turns a faulty proof into an undecided claim") {
  Certificate certificate = by_zeros("E_psi(x) <= 0.3", "100").certificate;
  certificate.steps.pop_back();
  const Decision decision = engine().self_check(certificate);
  CHECK(decision.verdict() == Verdict::undecided);
  CHECK(mentions(decision.certificate.gaps.at(0).reason, "no step covers"));
}

TEST_CASE("property: a further assumption neither raises a bound nor loses a proof") {
  std::mt19937 random(11);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int round = 0; round < 9; ++round) {
    const PrimeFunction f =
        std::array{PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}.at(round % 3);
    const double log_x = std::exp(between(3.8, 7.5));
    const Range tail{point_near(log_x, 4), Point::infinity()};
    const Decimal before = engine().best_bound(f, tail, 4, standard()).bound.value();
    // Near the best bound, on a range that starts or ends close to the point: flat, rising, or on one side.
    const std::string size =
        Decimal::round_up(before.ball() * Ball::from_double(between(0.7, 1.5)), 3).text();
    const std::string g = name_of(std::array{PrimeFunction::psi, PrimeFunction::theta}.at(random() % 2));
    const std::string statement =
        std::array{"E_" + g + "(x) <= " + size,
                   "E_" + g + "(x) <= " + size + "*(log(x)/" + Decimal::near(log_x, 4).text() + ")^40",
                   g + "(x) <= x + " + size + "*x"}
            .at(round / 3);
    const double from = log_x * between(0.99, 1.005);
    InputSet more = *standard();
    more.assumptions.push_back(bound("more", statement, point_near(from, 6).text(),
                                     point_near(from * between(1.001, 1.2), 6).text()));
    const Inputs wider = std::make_shared<const InputSet>(more);
    CAPTURE(more.assumptions.back().in_full());
    CHECK(engine().best_bound(f, tail, 4, wider).bound.value() <= before);
    const std::string claim = Expr::error(f).text() + " <= 1.001*" + before.text();
    CHECK(decide(claim, tail.from.text(), "inf", wider).verdict() == Verdict::proved);
  }
}

}  // namespace pntcert::testing
