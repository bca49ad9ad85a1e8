// Witnesses, thresholds and forecasts.
#include <cmath>
#include <optional>

#include "core/numbers/parallel.hpp"
#include "tests/core/walk/walks.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

std::string least_start(const std::string& statement, const std::string& from, const std::string& to) {
  PrimeSieve primes;
  const std::optional<Point> start =
      least_start_by_primes(primes, parse_statement(statement), from_zero(from, to));
  return start ? start->text() : "none";
}

}  // namespace

TEST_CASE("published bounds hold, and their near misses get short witnesses") {
  CHECK(decide("pi(x) <= 1.25506*x/log(x)", "2", "10^7") == "holds");
  CHECK(decide("pi(x) <= 1.255*x/log(x)", "2", "10^7") == "113");
  CHECK(decide("psi(x) <= 1.03883*x", "2", "10^7") == "holds");
  CHECK(decide("psi(x) <= 1.03882*x", "2", "10^7") == "113");
  CHECK(decide("pi(x) <= x/log(x)*(1 + 1/log(x) + 2.53816/log(x)^2)", "2", "10^7") == "holds");
  CHECK(decide("pi(x) <= x/log(x)*(1 + 1/log(x) + 2.5381599/log(x)^2)", "2", "10^7") == "355111");
  CHECK(decide("pi(x) <= x/(log(x) - 1 - 1.2311/log(x))", "5.6", "10^7") == "holds");
  CHECK(decide("E_pi(x) <= 0.3466", "2", "10^6") == "holds");
  CHECK(decide("E_pi(x) <= 0.34", "2", "10^6") == "2");
  CHECK(decide("x - theta(x) <= 1.95*sqrt(x)", "1423", "10^12") == "1426.5");
  CHECK(decide("abs(theta(x) - x) <= 0.2*x/log(x)^2", "3594640", "10^12").starts_with("3594640"));
}

TEST_CASE("the least integer thresholds are Rosser and Schoenfeld's, Schoenfeld's and Dusart's") {
  CHECK(least_start("pi(x) >= x/log(x)", "2", "10^7") == "17");
  CHECK(least_start("pi(x) >= x/log(x)*(1 + 1/log(x))", "2", "10^7") == "599");
  CHECK(least_start("pi(x) >= x/log(x)*(1 + 1/log(x) + 2/log(x)^2)", "2", "10^7") == "88789");
  CHECK(least_start("pi(x) >= x/(log(x) - 1)", "2", "10^7") == "5393");
  CHECK(least_start("pi(x) >= x/(log(x) - 1 - 1/log(x))", "2", "10^7") == "468049");
  CHECK(least_start("abs(pi(x) - li(x)) <= sqrt(x)*log(x)/(8*pi)", "2", "10^7") == "2657");
  CHECK(least_start("abs(theta(x) - x) <= 0.2*x/log(x)^2", "2", "10^8") == "3594641");
  CHECK(least_start("abs(theta(x) - x) <= 0.5*x/log(x)^3", "2", "10^9") == "767135587");
}

TEST_CASE("a threshold respects the range, and an undefined point counts as a failure") {
  CHECK(least_start("theta(x) < x", "0", "100") == "1");
  CHECK(least_start("pi(x) >= 1", "2", "100") == "2");
  CHECK(least_start("pi(x) >= 1", "exp(2)", "100") == "8");
  CHECK(least_start("pi(x) >= 25", "2", "97") == "97");
  CHECK(least_start("pi(x) >= 26", "2", "100.5") == "none");
  CHECK(least_start("x <= 100.2", "2", "100.5") == "none");
  CHECK(least_start("pi(x) >= 1", "2.2", "2.8") == "none");
  CHECK(least_start("1/(x - 50)^2 > 0", "2", "100") == "51");
}

TEST_CASE("published thresholds of the wider families are found") {
  CHECK(least_start("abs(sum(1/p, p <= x) - log(log(x)) - mertens_B) <= 0.2/log(x)^3", "2", "10^7") ==
        "2278383");
  CHECK(least_start("abs(sum(log(p)/p, p <= x) - log(x) - mertens_E) <= 0.3/log(x)^2", "2", "10^7") ==
        "912560");
  CHECK(least_start("prime(n) <= n*(log(n) + log(log(n)) - 1 + (log(log(n)) - 2)/log(n))", "0", "10^6") ==
        "688383");
  CHECK(least_start("psi(x) - theta(x) > 0.9999*sqrt(x)", "0", "10^10") == "121");
  CHECK(least_start("pi(x + x/log(x)^3) > pi(x)", "2", "10^7") == "89693");
  CHECK(least_start("pi(x + x/16597) > pi(x)", "2", "10^8") == "2010760");
  CHECK(least_start("pi(2*x) < 2*pi(x)", "0", "10^6") == "11");
  const std::string ramanujan = "pi(x)^2 < e*x/log(x)*pi(x/e)";
  CHECK(decide(ramanujan, "38358837682", "38358837683") == "38358837682");
  CHECK(decide(ramanujan, "38358837683", "38359000000") == "holds");
}

TEST_CASE("the likely time is rounded, in a fitting unit") {
  set_thread_count(1);
  CHECK(likely_walk_time(1000) == "1 second");
  CHECK(likely_walk_time(1e13).ends_with(" minutes"));
  CHECK(likely_walk_time(1e15).ends_with(" days"));
  CHECK(likely_walk_time(1e19).ends_with("0 years"));
  CHECK(likely_walk_time(HUGE_VAL) == "millions of years");
  set_thread_count(0);
}
