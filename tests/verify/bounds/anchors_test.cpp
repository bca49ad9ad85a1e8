#include "verify/bounds/known_bounds.hpp"

#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

// For a flat bound eps on theta, the discrepancy tends to eps (1/L + 2/L^2 + 6/L^3 + ...), by integrating by
// parts.
TEST_CASE("an anchor is within a thousandth of the running sum, also next to a landmark") {
  KnownBounds known(set_of(
      {bound("flat", "E_theta(x) <= 1e-6", "100"), bound("short", "E_theta(x) <= 1", "100", "10^30")}));
  for (const Point& x :
       {Point::parse("exp(60)"), just_inside(range("10^30", "inf"), End::left), Point::parse("exp(5000)")}) {
    const double L = x.approximate_log();
    const double sum = 1e-6 * (1 / L + 2 / (L * L) + 6 / (L * L * L));
    const double found = known.anchor(x)->anchor().discrepancy.ball().approximate();
    CAPTURE(L);
    CHECK(found >= sum);
    CHECK(found - sum < 1e-3 * 1e-6);
  }
}

// FKS2, Table 4 has 2.1708e-12 at log x = 80, from the rows of Table 1, which fall by 10^4 on the way there.
TEST_CASE("an anchor follows the rows of a table") {
  const Point x = Point::parse("exp(80)");
  const Node* pi = engine().known_bounds(inputs_named("published")).pi_segment({x, x});
  CHECK(pi->segment().bound <= Decimal::parse("2.1708e-12"));
}

TEST_CASE("the primes give the first anchor only if they may be sieved") {
  CHECK(KnownBounds(set_of({})).anchor(end_of_small_range())->rule == "anchor");
  CHECK(KnownBounds(set_of({}), true, false).anchor(end_of_small_range())->rule == "crude-anchor");
}

}  // namespace pntcert::testing
