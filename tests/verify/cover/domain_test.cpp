#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {
namespace {

std::string error_of(const std::string& statement, const std::string& from, const std::string& to = "inf") {
  try {
    by_zeros(statement, from, to);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("a pole or an undefined point is bad input, with its place") {
  CHECK(mentions(error_of("pi(x) >= x/(log(x) - 1)", "2"), "has a pole near x = 2.71828"));
  CHECK(mentions(error_of("pi(x) <= x/(log(x) - 1.5)", "exp(1.5)"), "has a pole at x = exp(1.5)"));
  CHECK(mentions(error_of("psi(x) <= 2*x + 1/(log(x) - 5000)^2", "2"), "pole near x = exp(5000)"));
  CHECK(mentions(error_of("psi(x) <= 2*x + sqrt(100 - log(x))", "2"), "is undefined beyond x = exp(100)"));
  CHECK(mentions(error_of("psi(x) <= x*sqrt(log(log(x)))", "2"), "is undefined at x = 2"));
  CHECK(mentions(error_of("1/(pi(x) - 5) <= 2", "2", "100"), "undefined"));
}

TEST_CASE("a claim that is defined gets a verdict") {
  CHECK(decide("sqrt(x - 2) < 100 + pi(x)", "2", "9").verdict() == Verdict::proved);
  CHECK(decide("(-1)^pi(x) < 2", "2", "1000").verdict() == Verdict::proved);
  CHECK(decide("sqrt(x)*exp((pi(x) - (li(x) - li(sqrt(x))/2))/sqrt(x))/(sqrt(x)/log(x)) >= 0", "121951",
               "1467157")
            .verdict() == Verdict::proved);
  // log log n changes sign between two whole numbers.
  CHECK(decide("1/log(log(n)) < 10*prime(n)", "2", "1000").verdict() == Verdict::proved);
  CHECK_THROWS_AS(decide("pi(x) < 1.25506*x/log(x)", "1"), InputError);
  CHECK_THROWS_AS(decide("prime(n) > n*log(log(n))", "1"), InputError);
}

}  // namespace pntcert::testing
