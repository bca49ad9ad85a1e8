#include "verify/cover/cover.hpp"

#include <doctest/doctest.h>

#include <random>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {
namespace {

Cover covered(const Statement& goal, const Range& cells, Allowance* allowance = nullptr) {
  static NodePool pool;
  return cover(
      {*engine().known_bounds(standard()).tiers().front(), pool, engine().primes(), Route::step_bounds}, goal,
      true, cells, {.reach = Point::at(2), .allowance = allowance});
}

}  // namespace

TEST_CASE("property: where a goal is left open does not depend on where the cover starts") {
  std::mt19937 random(7);
  for (int round = 0; round < 4; ++round) {
    // It fails from about log x = 55 to some 2000, and holds on both sides.
    const std::string eps = Decimal::near(std::uniform_real_distribution(0.5, 0.9)(random), 3).text();
    const std::string f = round % 2 == 0 ? "pi" : "theta";
    const Statement goal = parse_statement("E_" + f + "(x) <= " + eps + "e-12 + 30*x^(-1/2)*log(x)");
    CAPTURE(goal.text());
    const Cover whole = covered(goal, range("exp(20)", "exp(2500)"));
    const Cover late = covered(goal, range("exp(" + std::to_string(45 + random() % 5) + ")", "exp(2400)"));
    REQUIRE((runs_of(whole.open).size() == 1 && runs_of(late.open).size() == 1));
    const Range first = range_of(runs_of(whole.open).front());
    const Range second = range_of(runs_of(late.open).front());
    CHECK(first.from.approximate_log() == doctest::Approx(second.from.approximate_log()).epsilon(4e-4));
    CHECK(first.to.approximate_log() == doctest::Approx(second.to.approximate_log()).epsilon(4e-4));
  }
}

TEST_CASE("a cover ends when its work is used up, and says so") {
  const Statement goal = parse_statement("E_psi(x) <= 30*x^(-1/2)*log(x)");
  const Range cells = range("exp(20)", "exp(55)");
  CHECK(covered(goal, cells).open.empty());
  Allowance little{1};
  const Cover cut_short = covered(goal, cells, &little);
  REQUIRE(!cut_short.open.empty());
  CHECK(cut_short.open.back().range.to == cells.to);
  CHECK(mentions(cut_short.open.back().obstacle, "budget of work"));
}

}  // namespace pntcert::testing
