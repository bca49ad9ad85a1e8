// The rules `primes` and `witness`. tests/core/walk has the cases of the walk itself.
#include "tests/core/walk/walks.hpp"

using namespace pntcert;
using namespace pntcert::testing;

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

TEST_CASE("primes and near-end take a horizon, and refuse one where the bounds are not proved") {
  Trial trial = walk("pi(x^40) > pi(x)", "2", "100");
  CHECK_THROWS_AS(trial.apply(), LimitError);
  Trial near{.step = {"near-end", "1", "1.01", {{"end", "from"}}},
             .claim = {"", "pi(x*(1 + 198.2/log(x)^4)) > pi(x)", "1", "2"}};
  CHECK(near.refusal() != "accepted");
  for (Trial* one : {&trial, &near}) {
    one->step.params["horizon"] = "1048576";
    CHECK(one->refusal() == "accepted");
    for (const char* horizon : {"1048575", "1048576.5", "1e19"}) {
      one->step.params["horizon"] = horizon;
      CHECK(one->refuses("horizon"));
    }
  }
  near.step.params["horizon"] = "1e11";
  CHECK(near.refusal() != "accepted");
  near.step.params["horizon"] = "1048576";
  near.claim.statement = "pi(x/log(x)^4) > x/log(x)^4";
  CHECK(near.refusal() != "accepted");
}

TEST_CASE("near-end bounds li below 1, and only there") {
  const auto holds = [](const char* statement, const char* from, const char* to, const char* end) {
    return Trial{.step = {"near-end", from, to, {{"end", end}}}, .claim = {"", statement, from, to}}
               .refusal() == "accepted";
  };
  CHECK(holds("pi(x) > li(x)", "0", "0.01", "from"));
  CHECK(holds("pi(x) > li(x)", "0.99", "1", "to"));
  CHECK_FALSE(holds("pi(x) < li(x)", "0", "0.01", "from"));
  CHECK_FALSE(holds("pi(x) - 1000 < li(x)", "0.99", "1", "to"));
  CHECK_FALSE(holds("pi(x) > li(x)", "1", "1.9", "from"));
}
