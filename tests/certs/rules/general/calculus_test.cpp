// The rules of docs/rules/calculus.md.
#include <doctest/doctest.h>

#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

bool accepts(const std::string& statement, const std::string& from, const std::string& to,
             long derivatives = 0, const std::string& end = "from") {
  Trial trial{{"calculus", from, to, {{"statement", statement}, {"order", "3"}}}};
  if (derivatives > 0) trial.step.params.insert({{"derivatives", std::to_string(derivatives)}, {"end", end}});
  return trial.refusal() == "accepted";
}

bool refutes(const std::string& statement, const std::string& x) {
  return Trial{{"witness-calculus", x, x, {{"link", "1"}}}, {}, {}, {"", statement, "0", "inf"}}.refusal() ==
         "accepted";
}

}  // namespace

TEST_CASE("calculus takes a range from 0, and no function of the primes") {
  CHECK(accepts("x^2 > x", "2", "3"));
  CHECK(accepts("x^2 > x", "1.001", "2"));
  CHECK(accepts("x^2 < x", "0.001", "0.999"));
  CHECK(accepts("exp(x) > x + 0.99", "0", "2"));
  CHECK_FALSE(accepts("x^2 > x", "1", "2"));
  CHECK_FALSE(accepts("x^2 < x", "0", "0.5"));
  CHECK_FALSE(accepts("x*log(x) < 1", "0", "0.5"));
  CHECK_FALSE(accepts("1/log(x)^2 > 0", "0.5", "2"));
  CHECK_FALSE(accepts("pi(x) - pi(x) < 1", "2", "3"));
}

TEST_CASE("calculus compares constants, however close, and equal ones only if that is allowed") {
  CHECK(accepts("log(1 + 1e-100) < 1e-100", "0", "inf"));
  CHECK_FALSE(accepts("log(1 + 1e-100) >= 1e-100", "0", "inf"));
  CHECK(accepts("log(6) <= log(2) + log(3)", "0", "inf"));
  CHECK_FALSE(accepts("log(6) < log(2) + log(3)", "0", "inf"));
  CHECK_FALSE(accepts("0/(x - 1) <= 0", "1", "1"));
}

TEST_CASE("sides may touch at the end that the derivatives lead from") {
  CHECK(accepts("log(x) <= x - 1", "1", "2", 2));
  CHECK(accepts("log(x) <= x - 1", "0.1", "1", 2, "to"));
  CHECK(accepts("log(x) <= x/e", "e", "inf", 2));
  CHECK_FALSE(accepts("log(x) < x - 1", "1", "2", 2));
  CHECK_FALSE(accepts("log(x) <= x - 1 - 1e-60", "1", "2", 2));
  CHECK_FALSE(accepts("log(x) <= (x - 1)*(1 - 1e-60)", "1", "2", 2));
  CHECK_FALSE(accepts("x^3 >= 1", "0.5", "1", 1, "to"));
  // The slope is fine, but the function has a pole, a jump, or no value.
  CHECK_FALSE(accepts("1/(3 - x) >= 1", "2", "4", 1));
  CHECK_FALSE(accepts("(x - floor(x))^3 >= 0.125", "2.5", "3.1", 1));
  CHECK_FALSE(accepts("x + log(3 - x) - log(3 - x) >= 2", "2", "4", 1));
}

TEST_CASE("an integral is compared by its slope, or by its values") {
  CHECK(accepts("integral(1/t, t, 2, x) <= log(x/2)", "2", "inf", 1));
  CHECK_FALSE(accepts("integral(1/t, t, 2, x) < log(x/2)", "2", "inf", 1));
  CHECK(accepts("log(x)/x*integral(1/log(t), t, 2, x) >= 1", "30", "inf", 1));
  CHECK(accepts("integral(1/log(t), t, 2, x) <= 5.121", "3", "10"));
  CHECK_FALSE(accepts("integral(1/log(t), t, 2, x) <= 5.12", "3", "10"));  // Li(10) = 5.1204
  CHECK_FALSE(accepts("integral(1/(t - 5)^2, t, 2, x) >= 0", "2", "10", 1));
  CHECK_FALSE(accepts("integral(1/(t - 5)^2, t, 2, x) >= 0", "6", "10", 1));
}

TEST_CASE("from infinity an integral must converge, and the margin must not end below 0") {
  CHECK(accepts("integral(1/t^2, t, x, inf) <= 1/x", "2", "inf", 1, "to"));
  CHECK_FALSE(accepts("integral(1/t^2, t, x, inf) < 1/x", "2", "inf", 1, "to"));
  CHECK_FALSE(accepts("integral(1/t^2, t, x, inf) <= 2/x - 1e-300", "2", "inf", 1, "to"));
  CHECK_FALSE(accepts("integral(1/(t*log(t)), t, x, inf) >= 0", "2", "inf", 1, "to"));
  CHECK_FALSE(accepts("integral(1/t^2, t, 1 - 1/x, inf) <= 10/x", "2", "inf", 1, "to"));
  CHECK_FALSE(accepts("integral(1/t^2, t, 2, x) <= 0", "2", "inf", 1, "to"));
  // E1(1) = 0.2193839...
  CHECK(accepts("0.2193839 < integral(exp(-t)/t, t, 1, inf) < 0.219384", "0", "inf"));
}

TEST_CASE("min, max, floor and ceil are removed by their branches and sides") {
  CHECK(accepts("min(x, 5) <= x", "2", "inf"));
  CHECK_FALSE(accepts("min(x, 5) >= x", "2", "6"));
  CHECK_FALSE(accepts("min(x, log(3 - x)) <= x", "2", "6"));
  CHECK(accepts("x - 1 < floor(x) <= x <= ceil(x) < x + 1", "2", "inf"));
  CHECK_FALSE(accepts("floor(x) < x", "2.5", "3.5"));
  CHECK_FALSE(accepts("ceil(x) > x", "2.5", "3.5"));
}

TEST_CASE("witness-calculus needs the link to be defined and false") {
  CHECK(refutes("log(x) < x - 1", "1"));
  CHECK(refutes("x^2 > x", "0"));
  CHECK_FALSE(refutes("log(x) <= x - 1", "1"));
  CHECK_FALSE(refutes("1/log(x) < 0", "1"));
  CHECK_FALSE(refutes("pi(x) < 0", "5"));
}

}  // namespace pntcert::testing
