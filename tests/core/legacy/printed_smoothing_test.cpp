// Figures marked mpmath come from its `quad`, on the integrals as the manual first states them, with no
// series and no grid.
#include <doctest/doctest.h>

#include "tests/core/zeros/smoothing_steps.hpp"

namespace pntcert::testing {
namespace {

TEST_CASE("the smoothing's bound agrees with the theorem in mpmath") {
  CHECK(just_above(printed_at(known(), {exact("33.24"), exact("0.09736"), exact("3e12")}, "65"),
                   "3.0778453355343787015e-12", "1e-13"));
  // Here the smallest terms count too.
  CHECK(just_above(printed_at(known(low_sum), {3, exact("0.2"), 100000}, "13"), "0.20642452099006761390",
                   "1e-8"));
}

}  // namespace
}  // namespace pntcert::testing
