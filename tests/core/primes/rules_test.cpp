// The rules `primes` and `witness`, and their proposer.
#include <doctest/doctest.h>

#include <array>
#include <cmath>

#include "certs/audit/audit.hpp"
#include "core/numbers/parallel.hpp"
#include "core/walk/values.hpp"
#include "tests/support.hpp"
#include "verify/primes/propose.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Trial walk(const std::string& statement, const std::string& from, const std::string& to) {
  return {.step = {"primes", from, to}, .claim = {"", statement, from, to}};
}

bool accepted(const std::string& statement, const std::string& from, const std::string& to) {
  return walk(statement, from, to).refusal() == "accepted";
}

bool fails(const std::string& statement, const std::string& from, const std::string& to) {
  return walk(statement, from, to).refuses("fails at");
}

Trial witness(const std::string& statement, const std::string& x) {
  return {.step = {"witness", x, x}, .claim = {"", statement, "0", "inf"}};
}

Range from_zero(const std::string& from, const std::string& to) {
  return {Point::parse_from_zero(from), Point::parse_from_zero(to)};
}

// What the proposer finds: "holds", the witness, or the kind and reason. A step must pass a fresh audit.
std::string decide(const std::string& statement, const std::string& from, const std::string& to) {
  NodePool pool;
  PrimeSieve primes;
  const PrimeOutcome outcome =
      decide_by_primes(pool, primes, parse_statement(statement), from_zero(from, to));
  if (outcome.node == nullptr) {
    CHECK(from_zero(from, to).contains(outcome.where.value()));
    return (outcome.kind == PrimeOutcome::Kind::undefined ? "undefined: " : "unknown: ") + outcome.reason;
  }
  const bool holds = outcome.kind == PrimeOutcome::Kind::holds;
  PrimeSieve fresh;
  const Verdict verdict = holds ? Verdict::proved : Verdict::refuted;
  CHECK(audit(assemble(verdict, {"", statement, from, to}, {outcome.node}), fresh).rejection == "");
  return holds ? "holds" : outcome.node->range.from.text();
}

std::string least_start(const std::string& statement, const std::string& from, const std::string& to) {
  PrimeSieve primes;
  const std::optional<Point> start =
      least_start_by_primes(primes, parse_statement(statement), from_zero(from, to));
  return start ? start->text() : "none";
}

}  // namespace

TEST_CASE("primes concludes the claim, or its own statement, on the step's range") {
  Trial trial = walk("pi(x) <= x", "2", "1000");
  trial.step.to = "100";
  CHECK(std::get<Inequality>(trial.apply()).range.text() == "[2, 100]");
  CHECK(std::get<Inequality>(trial.apply()).statement.text() == "pi(x) <= x");
  trial.step.params["statement"] = "theta(x) < x";
  CHECK(std::get<Inequality>(trial.apply()).statement.text() == "theta(x) < x");
  trial.step.params["statement"] = "psi(x) < x";
  CHECK(trial.refuses("fails at x = 19"));

  NodePool pool;
  PrimeSieve primes;
  const Statement statement = parse_statement("theta(x) < x");
  CHECK(decide_by_primes(pool, primes, statement, range("2", "9"), false).node->params.at("statement") ==
        "theta(x) < x");
}

TEST_CASE("primes refuses what it cannot walk") {
  CHECK(walk("pi(x) <= x", "2", "inf").refuses("finite"));
  for (const char* statement :
       {"pi(2*x) <= x", "prime(n) > n", "sum(1/p, p <= x + 1) < 9", "x < theta(10^18)"}) {
    CAPTURE(statement);
    CHECK_THROWS_WITH_AS(walk(statement, "2", "10^12").apply(), doctest::Contains("--sieve-limit"),
                         LimitError);
  }
  for (const char* to : {"10^12 + 10^9", "10^18", "exp(28)", "exp(10^9)"}) {
    CHECK_THROWS_WITH_AS(walk("theta(x) <= x", "2", to).apply(), doctest::Contains("--sieve-limit"),
                         LimitError);
  }
}

TEST_CASE("values at jumps, limits from the left and points between them all count") {
  CHECK(accepted("pi(x) <= 4", "2", "10.999"));
  CHECK(fails("pi(x) <= 4", "2", "11"));
  CHECK(accepted("pi(x) >= 5", "11", "11"));
  CHECK(fails("pi(x) >= 5", "10.99999999999999999999999999999999999999999999999999999999999", "20"));
  CHECK(accepted("pi(x) >= 5", "11 + 10^-500", "20"));
  CHECK_FALSE(accepted("pi(x) >= 5", "11 - 10^-500", "20"));
  CHECK(accepted("psi(x) < 6.1", "2", "7.999"));
  CHECK(fails("psi(x) < 6.1", "2", "8"));
  // The grid of pieces is cut at 16, and 31 is the last integer of a piece.
  CHECK(fails("x - pi(x) < 10", "13", "16"));
  CHECK(accepted("x - pi(x) < 10", "13", "15.99"));
  CHECK(fails("pi(x) <= 10", "2", "31"));
  // These fail only in a sliver between the primes 1327 and 1361.
  CHECK(fails("pi(x)*(x - 1340.37)^2 >= 10^-12", "2", "10^5"));
  CHECK(fails("theta(x) + 10^4*exp(-10^6*(x - 1340.37)^2) < x", "1330", "1350"));
}

TEST_CASE("equality at a rational point is decided exactly, with strictness") {
  CHECK(accepted("pi(x) <= 2*x/3", "2", "1000"));
  CHECK(fails("pi(x) < 2*x/3", "2", "1000"));
  CHECK(accepted("pi(x) >= 1", "2", "1000"));
  CHECK(accepted("pi(x) >= 0.1*10", "2", "1000"));
  CHECK(fails("pi(x) > 1", "2", "1000"));
  CHECK(fails("pi(x) > 0.1*10", "2.5", "2.6"));
  // Equal only in the limit from the left at 3, and then at the end point 12.3.
  CHECK(accepted("pi(x) > x/3", "2", "10"));
  CHECK(accepted("pi(x) >= x/2.46", "11", "12.3"));
  CHECK(fails("pi(x) > x/2.46", "11", "12.3"));
  // A margin that is 0 up to an open end is not a limit.
  CHECK_FALSE(accepted("pi(x) > 1 - (abs(x - 2.5) - (x - 2.5))", "2", "4"));
  CHECK(accepted("pi(x) <= 2*x/3 + 10^-200", "2", "10"));
  CHECK(fails("pi(x) <= 2*x/3 - 10^-200", "2", "10"));
}

TEST_CASE("ends may be irrational") {
  CHECK(accepted("pi(x)*log(x) >= 1", "exp(1)", "e^10.5"));
  CHECK(fails("pi(x)*log(x) > 1", "exp(1)", "e^10.5"));
  CHECK(accepted("log(x) <= pi(x) - 2", "7", "exp(2)"));
  CHECK(fails("log(x) < pi(x) - 2", "7", "exp(2)"));
  CHECK(decide("pi(x)*log(x) > 1", "exp(1)", "10") == "exp(1)");
  CHECK(decide("log(x) < pi(x) - 2", "7", "exp(2)") == "exp(2)");
  // This end is 11, which nothing here can show, so both sides of the jump are covered.
  const std::string eleven = "9 + (sqrt(3 + 2*sqrt(2)) - 1)^2";
  CHECK(accepted("pi(x) <= 5", "2", eleven));
  CHECK(decide("pi(x) <= 4", "2", eleven).starts_with("unknown"));
  CHECK_FALSE(accepted("pi(x) >= 5", eleven, "20"));
  CHECK(witness("pi(x) >= 5", eleven).refuses("not shown to fail"));
  CHECK(accepted("pi(x/e) >= 1", "2*e", "20"));
  CHECK(fails("pi(x/e) < 1", "2", "2*e"));
}

TEST_CASE("the enclosure of an end is not taken for the end") {
  // Each is 50. At 128 bits the first holds a dozen whole numbers, and the second does at any precision.
  for (const std::string fifty : {"50 - 10*abs(pi - pi)^0.001", "50 - 10*abs(pi - pi)^0.00001",
                                  "50 + 10*abs(pi - pi)^0.00001", "48 + (sqrt(3 + 2*sqrt(2)) - 1)^2"}) {
    CAPTURE(fifty);
    for (const char* statement : {"pi(n) <= 14", "pi(n) >= 16", "abs(n - 50) > 0", "pi(x) <= 14",
                                  "pi(x) >= 16", "pi(x - 3) <= 14", "pi(x + 3) <= 15"}) {
      CAPTURE(statement);
      CHECK_FALSE(accepted(statement, fifty, fifty));
    }
    CHECK_FALSE(accepted("abs(n - 50) > 0", "20", fifty));
    CHECK_FALSE(accepted("abs(n - 50) > 0", fifty, "80"));
    CHECK_FALSE(accepted("x < 50", "20", fifty));
    CHECK_FALSE(accepted("x > 50", fifty, "80"));
    CHECK(accepted("12 <= pi(n) <= 17", fifty, fifty));
    CHECK(witness("pi(n) <= 14", fifty).refuses("whole number"));
    CHECK(witness("pi(x + 3) >= 16", fifty).refuses("not shown to fail"));
  }
  // A whole number that is shown to lie outside is left out.
  CHECK(accepted("pi(n) >= 5", "10 + exp(-200)", "20"));
  CHECK(accepted("pi(n) <= 4", "2", "11 - exp(-200)"));
  CHECK(fails("pi(n) >= 5", "10 - exp(-200)", "20"));
}

TEST_CASE("chains, other arrangements and statements without primes") {
  CHECK(accepted("0.05*sqrt(x) < x - theta(x) <= 1.95*sqrt(x)", "1427", "10^8"));
  CHECK(fails("0.5*sqrt(x) < x - theta(x) <= 1.95*sqrt(x)", "1427", "10^8"));
  CHECK(accepted("2 > x/theta(x) > 1", "11", "10^6"));
  CHECK(accepted("log(pi(x)) + log(log(x)) >= log(x)", "17", "10^6"));
  CHECK(fails("log(pi(x)) + log(log(x)) >= log(x)", "16.9", "10^6"));
  CHECK(accepted("li(x) - pi(x) > 0", "2", "10^7"));
  CHECK(fails("Li(x) - pi(x) > 0", "2", "10^7"));
  CHECK(accepted("x^(1/pi(x)) < 3", "2", "10^4"));
  CHECK(accepted("li(theta(x)) > pi - 3.2", "3", "10^4"));
  CHECK(accepted("log(x) <= x/2.718", "2", "10^12"));
  CHECK(fails("log(x) <= x/2.719", "2", "10^12"));
  CHECK(accepted("x <= x", "2", "100"));
  CHECK(fails("x < x", "2", "100"));
}

TEST_CASE("a margin below the float product's error is decided by a finer sum") {
  // PARI: theta(10^6) = 998484.17502563429213397303...
  CHECK(accepted("theta(x) <= 998484.17502563429213397304", "2", "10^6"));
  CHECK(fails("theta(x) <= 998484.17502563429213397303", "2", "10^6"));
}

TEST_CASE("pi may start far out") {
  // PARI: primepi(10^10) = 455052511, and the next prime is 10^10 + 19.
  CHECK(accepted("455052511 <= pi(x) <= 455052511", "10^10", "10^10 + 18.9"));
  CHECK(fails("pi(x) <= 455052511", "10^10", "10^10 + 19"));
}

TEST_CASE("a statement must be defined") {
  for (const char* statement :
       {"pi(x) <= x + 1/(x - 10.5)^2", "pi(x) <= x + 1/abs(log(x) - 2)", "pi(x) <= x + sqrt(20 - x)",
        "pi(x)/Li(x) >= 0", "pi(x) <= x + 0*log(30 - x)", "pi(x) <= x + 0/(pi(x) - 5)",
        "0*(x - 7)^0.3 < pi(x)", "0*li(x/9) < theta(x)", "(x - 7)^-2 >= 0"}) {
    CAPTURE(statement);
    CHECK(walk(statement, "2", "100").refuses("not shown to be defined"));
    CHECK(decide(statement, "2", "100").starts_with("undefined"));
  }
  CHECK(accepted("0/(pi(x) - 5.5) < 1", "2", "100"));
  // This has a value, only too large a one.
  CHECK_FALSE(decide("pi(x) < exp(exp(exp(exp(x))))", "2", "100").starts_with("undefined"));
}

TEST_CASE("work is bounded where balls cannot decide") {
  CHECK(walk("exp(log(x) + 1) <= e*x", "2", "10^12").refuses("too close"));
  CHECK(walk("theta(x) <= (sqrt(3 + 2*sqrt(2)) - sqrt(2))*log(2)", "2", "2.5").refuses("too close"));
  CHECK(walk("pi(x)/3 <= pi(x)/3", "2", "10^12").refuses("budget"));
  CHECK(decide("theta(x) <= log(2)", "2", "10") == "3");
}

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
  CHECK(least_start("pi(x) >= 1", "2", "100") == "2");
  CHECK(least_start("pi(x) >= 1", "exp(2)", "100") == "8");
  CHECK(least_start("pi(x) >= 25", "2", "97") == "97");
  CHECK(least_start("pi(x) >= 26", "2", "100.5") == "none");
  CHECK(least_start("x <= 100.2", "2", "100.5") == "none");
  CHECK(least_start("pi(x) >= 1", "2.2", "2.8") == "none");
  CHECK(least_start("1/(x - 50)^2 > 0", "2", "100") == "51");
}

TEST_CASE("witness encloses both sides of the link that fails") {
  const auto found = std::get<Counterexample>(witness("0 < x - theta(x) <= 1.95*sqrt(x)", "1426.9").apply());
  CHECK(found.x.text() == "1426.9");
  CHECK(found.link == 1);
  // From theta(1423) in PARI.
  CHECK(certainly_lt(abs(found.small - ball("74.07725047210086587589528")), ball("1e-20")));
  CHECK(certainly_lt(abs(found.large * found.large - ball("5425.78725")), ball("1e-20")));
  CHECK(witness("pi(x) < 2*x/3", "3").refusal() == "accepted");
  CHECK(witness("log(x) < 30", "exp(1000)").refusal() == "accepted");
  CHECK(witness("pi(x) < 346065536839", "10^13").refusal() == "accepted");
}

TEST_CASE("witness refuses") {
  CHECK(witness("x - theta(x) <= 1.95*sqrt(x)", "1426.4").refuses("not shown to fail"));
  CHECK(witness("x - theta(x) <= 1.95*sqrt(x)", "1427").refuses("not shown to fail"));
  CHECK(witness("pi(x) <= 2*x/3", "3").refuses("not shown to fail"));
  CHECK(witness("pi(x) <= 1/(x - 3)", "3").refuses("not shown to fail"));
  CHECK(witness("theta(x) <= log(6)", "3").refuses("not shown to fail"));
  CHECK(witness("prime(n) < n", "2.5").refuses("whole number"));
  CHECK(witness("prime(n) < n", "0").refuses("not shown to fail"));
  CHECK(witness("prime(x) < x", "2.5").refuses("not shown to fail"));
  CHECK(witness("pi(2*x) < 2*pi(x)", "11").refuses("not shown to fail"));
  Trial wide = witness("pi(x) < 0", "3");
  wide.step.to = "4";
  CHECK(wide.refuses("one point"));
  Trial table = witness("E_psi(x) <= eps", "3");
  table.claim.from = "2";
  table.claim.rows = {{"2", "0.001"}};
  CHECK(table.refuses("one statement"));
  CHECK_THROWS_AS(witness("theta(x) < 0", "10^17").apply(), LimitError);
  CHECK_THROWS_AS(witness("pi(x) < 0", "10^18").apply(), LimitError);
}

TEST_CASE("ranges start at 0, where sums are 0 and the product is 1") {
  CHECK(accepted("theta(x) <= x", "0", "100"));
  CHECK(decide("theta(x) < x", "0", "100") == "0");
  CHECK(accepted("pi(x) <= sqrt(x)", "0", "2.9"));
  CHECK(accepted("prod(1 - 1/p, p <= x) >= 1", "0", "1.999"));
  CHECK(decide("prod(1 - 1/p, p <= x) >= 1", "0", "3") == "2");
  CHECK(accepted("0 <= pi(x - 50) <= 15", "0", "100"));
  CHECK(decide("pi(x) < 2*x/log(x)", "1", "100").starts_with("undefined"));
  CHECK(least_start("theta(x) < x", "0", "100") == "1");
}

TEST_CASE("jumps of several terms may coincide, or be irrational") {
  // Both terms jump at 3, 5, 11, ..., and a walk that took one first would see 0 or 2.
  CHECK(accepted("1 <= pi(x + 2) - pi(x) <= 1", "2", "6.999"));
  CHECK(decide("1 <= pi(x + 2) - pi(x)", "2", "20") == "7");
  // (3, 5] is the one interval that only just holds its prime.
  CHECK(accepted("pi(x + 2*x/3) > pi(x)", "2", "10^6"));
  CHECK(decide("pi(x + 2*x/3 - 10^-20) > pi(x)", "2", "10^6") == "3");
  CHECK(accepted("psi(x) - psi(sqrt(x)) >= theta(x)", "0", "300"));
  CHECK(accepted("pi(x/e) <= 4", "0", "11*e - 10^-20"));
  CHECK(fails("pi(x/e) <= 4", "0", "11*e + 10^-20"));
  CHECK(accepted("pi(x/e) >= 1", "5.44", "10^5"));
  CHECK(accepted("pi(x/e) - pi(x/e - 1) <= 1", "0", "100"));
  CHECK(decide("pi(x/e) - pi(x/e - 1.001) <= 1", "0", "100") == "8.155");
  CHECK(accepted("1 <= pi(exp(x) + 2) - pi(exp(x)) <= 1", "log(2)", "1.9"));
  CHECK(accepted("pi(log(x)) > log(x)/3", "8", "10^4"));
  CHECK_FALSE(accepted("pi(log(x)) > log(x)/3 + 10^-40", "8", "10^4"));
  CHECK(accepted("pi(x/e) <= 2*x/(3*e)", "0", "100"));
  CHECK(decide("pi(x/e) < 2*x/(3*e)", "1", "100") == "3*e");
  CHECK(accepted("theta(x/e) <= psi(x/e)", "0", "10^5"));
  CHECK(accepted("pi(100 - x) + pi(x) >= 24", "0", "100"));
  CHECK(fails("pi(100 - x) + pi(x) >= 26", "0", "100"));
  CHECK(accepted("pi(theta(x)) < pi(x)", "2", "1000"));
  CHECK(decide("pi(psi(x)) < pi(x)", "2", "1000") == "9");
}

TEST_CASE("ties hold where the equality is plain, unless the link is strict") {
  for (const auto& [small, large, from, to] :
       std::vector<std::array<std::string, 4>>{{"log(2)", "theta(x)", "2", "1000"},
                                               {"2", "exp(theta(x))", "2", "10"},
                                               {"psi(x)/x", "psi(113)/113", "1", "10^5"},
                                               {"theta(x)", "psi(x)", "0", "10^8"},
                                               {"theta(x)", "theta(10^6)", "2", "10^6 + 2"},
                                               {"theta(x) - theta(x - 1)", "log(x)", "10^5", "10^5 + 100"},
                                               {"sum(1/p, p <= x)", "31/30", "0", "6.5"},
                                               {"4/15", "prod(1 - 1/p, p <= x)", "0", "6.5"},
                                               {"sum(Lambda(n)/log(n), n <= x)", "16/3", "0", "10"},
                                               {"sum(p, p <= x)", "37550402023", "10^5", "10^6"}}) {
    const std::string sides = small + " and " + large;
    CAPTURE(sides);
    CHECK(decide(small + " <= " + large, from, to) == "holds");
    CHECK(fails(small + " < " + large, from, to));
    CHECK(fails(small + " + 10^-60 <= " + large, from, to));
  }
}

TEST_CASE("ties may lie in a limit, and last for many stairs") {
  CHECK(accepted("E_theta(x) < 1 - log(2)/3", "2", "599"));
  CHECK(fails("E_theta(x) < 1 - log(2)/3 - 10^-30", "2", "599"));
  CHECK(accepted("psi(x) - theta(x) <= psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/5))", "0", "10^4"));
  CHECK(accepted("theta(x + 1) >= theta(x)", "0", "1000"));
}

TEST_CASE("a claim on n is about whole n alone") {
  CHECK(accepted("(n - 5.5)^2 >= 1/4", "0", "100"));
  CHECK(decide("(n - 5.5)^2 > 1/4", "0", "100") == "5");
  CHECK(accepted("1/(n - 5.5) <= 2", "0", "100"));
  CHECK(accepted("prime(n) < 0", "1.2", "1.8"));
  CHECK(accepted("5 <= prime(n) <= 17", "2.01", "exp(2)"));
  CHECK(decide("prime(n) > n", "0", "9") == "undefined: 'prime(n)' is undefined at n = 0");
  CHECK(decide("prime(n/2) > 0", "2", "9") == "undefined: 'prime(n/2)' is undefined at n = 3");
  CHECK(decide("prime(x) > 0", "2", "9").starts_with("undefined"));
  // PARI: prime(10^9) = 22801763489.
  CHECK(decide("prime(n) <= 22801763489", "10^9 - 1000", "10^9 + 1000") == "1000000001");
  CHECK(accepted("pi(prime(n)) <= n", "10^9 - 100", "10^9"));
  CHECK(accepted("prime(n*(n + 1)/2) > n", "1", "40"));
  // The gap of 210 after 20831323, the 1319945th prime, is the first above 180.
  CHECK(decide("prime(n + 1) - prime(n) <= 180", "1", "10^7") == "1319945");
  CHECK(accepted("1 <= prime(n + 1) - prime(n) <= 210", "1", "2*10^6"));
  CHECK(fails("2 <= prime(n + 1) - prime(n)", "1", "10^6"));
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

TEST_CASE("every function has its value at a point, to any precision") {
  PrimeSieve primes;
  PrimeValues values(primes);
  // By PARI/GP.
  for (const auto& [text, value] :
       std::vector<std::array<std::string, 2>>{{"sum(1/p, p <= 10^6)", "2.887328099567672712348"},
                                               {"sum(log(p)/p, p <= 10^6)", "12.48358539623919462347"},
                                               {"sum(Lambda(n)/n, n <= 10^6)", "13.23789253099450116681"},
                                               {"prod(1 - 1/p, p <= 10^6)", "0.04063821017164837663576"}}) {
    const Expr expr = parse_expression(text);
    CAPTURE(expr.text());
    CHECK(certainly_lt(abs(values.precise(expr) - ball(value)), ball("1e-20")));
    CHECK(certainly_lt(abs(values.rough(expr) - ball(value)), ball("1e-20")));
    const Precision precision(400);
    CHECK(values.precise(expr).accuracy() > 390);
  }
  CHECK(values.exact(parse_expression("sum(p, p <= 10^6)")) == Rational(37550402023));
  CHECK(values.exact(parse_expression("prime(pi(10^6) + 1)")) == Rational(1000003));
  CHECK(values.exact(parse_expression("sum(1/p^2, p <= 4)")) == Rational(13, 36));
  CHECK_FALSE(values.precise(parse_expression("prime(2.5)")).is_finite());
  CHECK_FALSE(values.exact(parse_expression("0*prime(0)")));

  NodePool pool;
  const Node* step = propose_value(pool, primes, PrimeFunction::pi, Point::at(1000));
  CHECK(step->params.at("statement") == "168 <= pi(x) <= 168");
  CHECK(propose_value(pool, primes, PrimeFunction::product, Point::at(1000)) != nullptr);
  CHECK(propose_value(pool, primes, PrimeFunction::product, Point::parse("10^13")) == nullptr);
}

TEST_CASE("what is defined is proved, though balls alone would not show it") {
  CHECK(decide("sqrt(x - 2) < 100 + pi(x)", "2", "9") == "holds");
  CHECK(decide("(9.1 - x)^0.3 + sqrt(log(x) - 1) < 100 + pi(x)", "e", "9.1") == "holds");
  CHECK(decide("sqrt(x - 2) < 100 + pi(x)", "2 - 10^-70", "9").starts_with("undefined"));
  CHECK(decide("sqrt(x - 2.1) < theta(x)", "2.1", "2.1") == "holds");
  CHECK(decide("(-1)^pi(x) < 2", "2", "10^8") == "holds");
  CHECK(decide("(-1)^pi(x) < 1", "2", "10^8") == "3");
  CHECK(decide("(-1)^(pi(x)/2) < 2", "2", "9").starts_with("undefined"));
  CHECK(decide("sqrt(x)*exp((pi(x) - (li(x) - li(sqrt(x))/2))/sqrt(x))/(sqrt(x)/log(x)) >= 0", "121951",
               "1467157") == "holds");
  CHECK(decide("pi(x) < 242372.002", "14237", "3382481") == "holds");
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
