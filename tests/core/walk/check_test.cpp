// The cases of the walk, one by one.
#include "core/walk/check.hpp"

#include <array>

#include "tests/core/walk/walks.hpp"

using namespace pntcert;
using namespace pntcert::testing;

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
  CHECK(walk("(sqrt(3 + 2*sqrt(2)) - sqrt(2))*x <= x", "2", "10^12").refuses("too close"));
  CHECK(walk("theta(x) <= (sqrt(3 + 2*sqrt(2)) - sqrt(2))*log(2)", "2", "2.5").refuses("too close"));
  CHECK(walk("pi(x)/3 <= pi(x)/3", "2", "10^12").refuses("budget"));
  CHECK(decide("theta(x) <= log(2)", "2", "10") == "3");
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

TEST_CASE("an argument may fall, and then jumps just after a point") {
  CHECK(decide("theta(31) - theta(7 - x) - x/4 <= 23.7326", "1", "2.9").starts_with("2.0000"));
  CHECK(accepted("theta(31) - theta(7 - x) - x/4 <= 23.7326", "1", "2"));
  CHECK(accepted("pi(7 - x) >= 3", "1", "2"));
  CHECK(fails("pi(7 - x) >= 3", "1", "2 + 10^-20"));
  CHECK(fails("pi(7 - x) <= 2", "2", "3"));
  CHECK(accepted("pi(7 - x) <= 2", "2 + 10^-20", "3"));
}

TEST_CASE("sides may be equal all along a stair") {
  CHECK(accepted("E_theta(x) <= 1", "0.01", "100"));
  CHECK(fails("E_theta(x) < 1", "0.01", "100"));
  CHECK_FALSE(accepted("E_theta(x) <= 1 - 10^-60", "0.01", "100"));
  CHECK(accepted("exp(log(x) + 1) <= e*x", "2", "10^12"));
  CHECK(accepted("x*theta(x)/x >= log(6)", "3", "20"));
  // Equal in the middle of the stair [7, 11) alone.
  CHECK_FALSE(accepted("x*pi(x)/x + (x - 8)^3/x >= 4", "7.5", "8.5"));
  CHECK_FALSE(accepted("(x - 8)*x/x <= (x - 8)*pi(x)/4 <= 1/4", "7.5", "8.5"));
}

TEST_CASE("past the horizon a term takes its elementary bounds, and no more") {
  const auto holds = [](const std::string& statement, const std::string& from, const std::string& to) {
    PrimeSieve primes({.sieve_limit = 1 << 22});
    return !first_walk_failure(primes, parse_statement(statement), from_zero(from, to), 1 << 20);
  };
  CHECK(holds("pi((n + 1)^90) > pi(n^90)", "1", "3"));
  CHECK(holds("pi(10^30) > theta(x)", "2", "1000"));
  CHECK(holds("0.66*x^9 < theta(x^9) <= psi(x^9) + x^9 < 2.42*x^9", "2", "1000"));
  CHECK(holds("0.66 < pi(x)*log(x)/x < 3.01", "10", "10^19"));
  for (const char* unshown : {"theta(x^9) > 0.67*x^9", "psi(x^9) < 1.39*x^9", "pi(x^9) < 2.99*x^9/log(x^9)",
                              "pi(x^9) > 0.67*x^9/log(x^9)", "pi(x^9 + 1) >= pi(x^9 + 10^9)"}) {
    CAPTURE(unshown);
    CHECK_FALSE(holds(unshown, "10", "1000"));
    CHECK_FALSE(holds(unshown, "1000", "1000"));
  }
  // Below it the primes decide.
  CHECK_FALSE(holds("theta(x) > 0.66*x", "2", "10^19"));
  CHECK_THROWS_AS(holds("sum(1/p, p <= x^9) > 0", "2", "1000"), LimitError);
}

TEST_CASE("the elementary bounds hold where they start, and far out") {
  PrimeSieve primes;
  PrimeValues values(primes);
  for (const PrimeFunction& f :
       {PrimeFunction::pi, PrimeFunction::theta, PrimeFunction::psi, PrimeFunction::psi_minus_theta}) {
    for (const long t : {long{ElementaryBounds::start}, 1L << 34}) {
      const ElementaryBounds bounds = f->elementary_bounds(t).value();
      CHECK(certainly_lt(values.rough(bounds.lower), values.rough(Expr::prime(f, t))));
      CHECK(certainly_gt(values.rough(bounds.upper), values.rough(Expr::prime(f, t))));
    }
  }
}

TEST_CASE("floor and ceil jump at their exact places, in an argument or outside") {
  CHECK(decide("pi(ceil(2*x) - 1) > pi(x)", "1", "100") == "1");
  CHECK(accepted("pi(ceil(2*x) - 1) > pi(x)", "1.001", "1000"));
  CHECK(accepted("pi(2*x) > pi(ceil(x) - 1)", "1", "100"));
  CHECK(accepted("sum(1/p, p <= ceil(x) - 1) < 1/2", "1", "2"));
  CHECK(fails("sum(1/p, p <= ceil(x) - 1) < 1/2", "1", "2 + 10^-9"));
  CHECK(accepted("pi(floor(x)) <= pi(x) <= pi(ceil(x))", "0", "200"));
  CHECK(fails("pi(ceil(x)) <= pi(x)", "3", "5"));
  CHECK(accepted("pi(ceil(9 - x)) >= 4", "0", "2.999"));
  CHECK(fails("pi(ceil(9 - x)) >= 4", "0", "3"));
  CHECK(accepted("prime(floor(x)) > x", "1", "1000"));
  // Each is true at every whole number, which is where the cuts fall, and false just before one.
  for (const char* statement : {"floor(x) + 0.999 > x + 0*pi(x)", "ceil(-x) - 0.999 < -x + 0*pi(x)"}) {
    CAPTURE(statement);
    CHECK(fails(statement, "8", "10"));
  }
  CHECK(fails("ceil(x) - 0.999 < x + 0*pi(x)", "8", "10"));
}
