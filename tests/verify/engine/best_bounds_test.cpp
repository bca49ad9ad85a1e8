#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <random>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("property: the best bound is the edge between proved and undecided") {
  std::mt19937 random(4);
  for (int round = 0; round < 9; ++round) {
    const auto f = std::array{PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}.at(round % 3);
    const double log_x = 44 * std::exp(std::uniform_real_distribution(0.0, round < 6 ? 5.0 : 22.0)(random));
    const Point from = Point::at_log(Decimal::near(log_x, 5));
    CAPTURE(from.text());
    const std::optional<Decimal> bound = engine().best_bound(f, {from, Point::infinity()}, 6, zeros()).bound;
    REQUIRE(bound);
    const std::string claim = "E_" + name_of(f) + "(x) <= " + Expr::scaled_number(*bound).text();
    CHECK(by_zeros(claim + "*1.001", from.text()).verdict() == Verdict::proved);
    CHECK(by_zeros(claim + "*0.998", from.text()).verdict() == Verdict::undecided);
  }
}

TEST_CASE("a table of best bounds keeps to step bounds, also far out") {
  const BestTable table = engine().best_table(
      PrimeFunction::pi, {Point::parse("exp(50)"), Point::parse("exp(10^8)")}, 4, standard());
  REQUIRE(table.decision.verdict() == Verdict::proved);
  CHECK(uses(table.decision, "density-curve"));
  CHECK_FALSE(uses(table.decision, "partial-summation"));
}

}  // namespace pntcert::testing
