#include "verify/bounds/cuts.hpp"

#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("long cells are cut at powers of two, and others at a round number") {
  const double farthest = farthest_cut(Point::at(2));
  CHECK(octave_cut(range("10^19", "inf"), farthest).value().text() == "exp(64)");
  CHECK(octave_cut(range("10^19", "inf"), farthest, 3).value().text() == "exp(256)");
  CHECK(octave_cut(range("exp(256)", "exp(1024)"), farthest, 3).value().text() == "exp(512)");
  CHECK_FALSE(octave_cut(range("exp(256)", "exp(512)"), farthest));
  CHECK_FALSE(octave_cut(range("exp(2^41)", "inf"), farthest));
  CHECK(middle_cut(range("exp(256)", "exp(512)")).value().text() == "exp(400)");
  CHECK_FALSE(middle_cut(range("exp(256)", "inf")));
  CHECK_FALSE(middle_cut(range("10^19", "10^19 + 1")));
}

TEST_CASE("a point of the search stays within the limit on size") {
  CHECK(point_near(8e14) == range("exp(8e14)", "inf").from);
  CHECK(point_near(1.6e15) == range("exp(10^15 - 1)", "inf").from);
  CHECK(point_near(9.9999e14, 3) == range("exp(10^15 - 1)", "inf").from);
}

TEST_CASE("a point stands for an end only if it lies inside the cell") {
  const Range cell = range("10^19", "10^20");
  CHECK(cell.from < just_inside(cell, End::left));
  CHECK(just_inside(cell, End::right) < cell.to);
  CHECK(just_inside(range("10^19", "10^19 + 1"), End::left) == cell.from);
}

}  // namespace pntcert::testing
