// The figures are from mpmath at 60 digits.
#include "core/legacy/prime_power_bound.hpp"

#include <doctest/doctest.h>

#include "tests/core/paper/reference.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

const Rational& epsilon() {
  static const Rational value = Rational::parse("1.93378e-8");
  return value;
}

Ball nu_from(const ClassicalCurve& psi_curve, const char* x0) {
  return nu_asymptotic(psi_curve, prime_power_bound(epsilon(), point(x0)), point(x0));
}

}  // namespace

TEST_CASE("a1 and a2") {
  const auto a2 = [](const char* x0) { return prime_power_bound(epsilon(), point(x0)).a2; };
  CHECK(agrees(prime_power_bound(epsilon(), point("exp(30)")).a1, "1.0000000193378"));
  CHECK(agrees(a2("exp(7)"), "3.16524959842200089668924560256"));
  CHECK(agrees(a2("exp(30)"), "1.12105616215609412355920976577"));
  // Here the last terms are bounded together.
  CHECK(agrees(a2("exp(180)"), "1.000000325277972684406"));
  CHECK(certainly_ge(a2("exp(180)").upper(), ball("1.00000032527797268440610826806")));
  CHECK(agrees(a2("exp(10^12)"), "1.0000000193378"));
  // At a power of 2 balls cannot tell the floor, and take the larger of the two values.
  CHECK(certainly_gt(a2("2048").upper(), ball("3.12043398227028394")));
  CHECK(certainly_lt(a2("2048"), ball("3.1205")));
  CHECK(refusal_of([&] { a2("exp(30 + 1e77*(sqrt(2) - sqrt(2)))"); }) == "log x0 is not known well enough");
}

TEST_CASE("nu of Proposition 13") {
  const ClassicalCurve fks = curve(psi, "121.096");
  const Ball nu = nu_from(fks, "exp(30)");
  CHECK(agrees(nu, "6.3380932222423426924e-7"));
  CHECK(certainly_gt(nu, ball("6.3376e-7")));  // the printed bound is too small
  CHECK(certainly_lt(ball("121.096") * (1 + nu), ball("121.0961")));
  CHECK(agrees(nu_from(fks, "exp(1000)"), "1.0709361581689081166e-208"));
  CHECK(agrees(nu_from(curve(psi, "1", "0"), "exp(7)"), "3.9535981703554178666"));
  CHECK(certainly_lt(nu_from(fks, "exp(10^12)"), ball("1e-100000000")));
}
