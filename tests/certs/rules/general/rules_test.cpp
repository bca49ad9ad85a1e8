#include <doctest/doctest.h>

#include "core/base/limits.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

const PrimeFunction psi = PrimeFunction::psi;
const PrimeFunction theta = PrimeFunction::theta;

Assumption root_bound() {
  return Assumption({"root", "bound", "abs(psi(x) - x) <= sqrt(x)", "a test", "100", "10^19"});
}

Trial comparison() {
  return {{"compare", "10^4", "10^6"},
          {inequality("abs(psi(x) - x) <= sqrt(x)", "100", "1e6")},
          {},
          {"", "E_psi(x) <= 0.0101", "2", "inf"}};
}

Trial table_step() {
  return {{"rows", "exp(10)", "exp(30)"},
          {segment(psi, "exp(10)", "exp(40)", "0.1", "0.25")},
          {},
          {"",
           "E_psi(x) <= eps",
           "exp(10)",
           "inf",
           {{"exp(10)", "0.1"}, {"exp(20)", "0.0083"}, {"exp(30)", "1e-9"}}}};
}

}  // namespace

TEST_CASE("assume holds within the assumption's range only") {
  Trial trial{{"assume", "100", "1e19"}, {}, {root_bound()}};
  CHECK(std::get<Inequality>(trial.apply()).statement.text() == "abs(psi(x) - x) <= sqrt(x)");
  trial.step.to = "10^19 + 1e-30";
  CHECK(trial.refuses("whole range"));
  trial.step = {"assume", "99.9", "1000"};
  CHECK(trial.refuses("whole range"));
  trial.assumptions = {assumption("costa-pereira")};
  CHECK(trial.refuses("needs an assumption of kind 'bound'"));
  CHECK_THROWS_AS(trial.assumptions.front().inequality(), Refusal);
}

TEST_CASE("table-row holds from its row on") {
  const Assumption table =
      assumption("table", {{"function", "theta"}}, {{"exp(10)", "0.1"}, {"exp(20)", "0.01"}});
  Trial trial{{"table-row", "e^20", "inf", {{"row", "2"}}}, {}, {table}};
  const auto found = std::get<Segment>(trial.apply());
  CHECK(found.function == theta);
  CHECK(found.bound.text() == "0.01");
  trial.step.from = "exp(19.999)";
  CHECK(trial.refuses("starts before"));
  trial.step.params["row"] = "3";
  CHECK(trial.refuses("no such row"));
  for (const char* row : {"0", "1.5"}) {
    trial.step.params["row"] = row;
    CHECK(trial.refuses("must be an integer"));
  }
  trial.step.params.clear();
  CHECK(trial.refuses("'row' is missing"));
}

TEST_CASE("compare needs a premise on the same function, on the whole range, that is strong enough") {
  Trial trial = comparison();
  CHECK(trial.refusal() == "accepted");
  SUBCASE("too weak") {
    trial.step.from = "9800";
    CHECK(trial.refuses("not shown on the whole range"));
  }
  SUBCASE("too short") {
    trial.step.to = "1000001";
    CHECK(trial.refuses("but is needed on"));
  }
  SUBCASE("another function") {
    trial.premises = {inequality("abs(theta(x) - x) <= sqrt(x)", "100", "1e6")};
    CHECK(trial.refuses("another function"));
  }
  SUBCASE("no premise") {
    trial.premises.clear();
    CHECK(trial.refuses("premise 1 is missing"));
  }
  SUBCASE("a premise that is no bound") {
    trial.premises = {Anchor{Point::at(2), Decimal(1)}};
    CHECK(trial.refuses("an inequality or a segment"));
  }
  SUBCASE("two functions, or another argument") {
    trial.step.params["statement"] = "psi(x) - theta(x) <= 0";
    CHECK(trial.refuses("one of pi, theta and psi"));
    trial.step.params["statement"] = "psi(x^2) <= 2*x";
    CHECK(trial.refuses("at x itself"));
  }
}

TEST_CASE("a step carries nothing that its rule does not read") {
  Trial trial = comparison();
  SUBCASE("parameter") {
    trial.step.params["trust"] = "me";
    CHECK(trial.refuses("takes no parameter"));
  }
  SUBCASE("premise") {
    trial.premises.push_back(trial.premises.front());
    CHECK(trial.refuses("more steps"));
  }
  SUBCASE("assumption") {
    trial.assumptions = {root_bound()};
    CHECK(trial.refuses("assumes more"));
  }
}

TEST_CASE("relax concludes a segment that lies above its premise") {
  Trial trial = comparison();
  trial.step = {"relax", "10^4", "10^6", {{"function", "psi"}, {"bound", "0.01000001"}, {"slope", "0.5"}}};
  CHECK(std::get<Segment>(trial.apply()).slope.text() == "0.5");
  SUBCASE("too steep") {
    trial.step.params["slope"] = "0.5001";
    CHECK(trial.refuses("not shown"));
  }
  SUBCASE("too low") {
    trial.step.params["bound"] = "0.00999999";
    CHECK(trial.refuses("not shown"));
  }
  SUBCASE("another function") {
    trial.step.params["function"] = "theta";
    CHECK(trial.refuses("another function"));
  }
  SUBCASE("not positive") {
    trial.step.params["bound"] = "0";
    CHECK(trial.refuses("must be positive"));
  }
  SUBCASE("sloped to infinity") {
    trial.premises = {inequality("abs(psi(x) - x) <= sqrt(x)", "100", "inf")};
    trial.step.to = "inf";
    CHECK(trial.refuses("must be flat"));
  }
}

TEST_CASE("witness-bound needs the claim to fail for every value that the premise allows") {
  Trial trial = comparison();
  trial.step = {"witness-bound", "10^6", "1e6", {{"link", "2"}}};
  trial.claim.statement = "0 < psi(x) <= 0.9989*x";
  const auto found = std::get<Counterexample>(trial.apply());
  CHECK(found.small.contains(999'000));
  CHECK(found.large.contains(998'900));
  SUBCASE("a value that may be allowed") {
    trial.claim.statement = "0 < psi(x) <= 0.9991*x";
    CHECK(trial.refuses("not shown"));
  }
  SUBCASE("a link that holds") {
    trial.step.params["link"] = "1";
    CHECK(trial.refuses("not shown"));
  }
  SUBCASE("no such link") {
    trial.step.params["link"] = "3";
    CHECK(trial.refuses("no such link"));
  }
  SUBCASE("more than a point") {
    trial.step.from = "999999";
    CHECK(trial.refuses("one point"));
  }
  SUBCASE("a table") {
    trial.claim = table_step().claim;
    CHECK(trial.refuses("row by row"));
  }
}

TEST_CASE("theta-below-psi gives the upper side of psi's bound, and no lower one") {
  Trial trial{{"theta-below-psi", "100", "inf", {{"statement", "theta(x) <= 1.01*x"}}},
              {segment(psi, "100", "inf", "0.01")}};
  CHECK(trial.refusal() == "accepted");
  for (const auto& [statement, reason] :
       {std::pair("theta(x) <= 1.009*x", "not shown"), std::pair("theta(x) >= 0.5*x", "lack a side"),
        std::pair("pi(x) <= 1.01*x", "must be about theta")}) {
    Trial other = trial;
    other.step.params["statement"] = statement;
    CHECK(other.refuses(reason));
  }
  trial.premises = {segment(PrimeFunction::pi, "100", "inf", "0.01")};
  CHECK(trial.refuses("must be about psi"));
}

TEST_CASE("join needs one statement and no gap") {
  Trial trial{{"join", "2", "inf"},
              {inequality("psi(x) <= 2*x", "10^19", "inf"), inequality("psi(x) <= 2.0*x", "2", "1e19")}};
  CHECK(std::get<Inequality>(trial.apply()).range.to.is_infinite());
  trial.premises[1] = inequality("psi(x) <= 2*x", "2", "1e19 - 1e-20");
  CHECK(trial.refuses("no premise covers"));
  trial.premises[1] = inequality("psi(x) <= 3*x", "2", "1e19");
  CHECK(trial.refuses("do not state the same"));
  trial.premises[1] = segment(psi, "2", "1e19", "1");
  CHECK(trial.refuses("must be an inequality"));
}

// 0.1 exp(-2.5) = 0.0082085.
TEST_CASE("rows checks each row where it starts, and none that starts at the right end") {
  Trial trial = table_step();
  CHECK(trial.refusal() == "accepted");
  SUBCASE("a lower row") {
    trial.claim.rows[1][1] = "0.0082";
    CHECK(trial.refuses("exceeds a row"));
  }
  SUBCASE("a further row") {
    trial.step.to = "exp(30.0001)";
    CHECK(trial.refuses("exceeds a row"));
  }
  SUBCASE("an earlier row stays in force beyond a later, weaker one") {
    trial.claim.rows = {{"exp(10)", "0.001"}, {"exp(20)", "1"}};
    trial.step.from = "exp(20)";
    CHECK(trial.refuses("exceeds a row"));
  }
  SUBCASE("a rising segment") {
    trial.premises = {segment(psi, "exp(10)", "exp(40)", "0.001", "-0.11")};
    CHECK(trial.refuses("exceeds a row"));
  }
  SUBCASE("another function") {
    trial.claim.statement = "E_pi(x) <= eps";
    CHECK(trial.refuses("must be about pi"));
  }
  SUBCASE("not a table") {
    trial.claim = comparison().claim;
    CHECK(trial.refuses("not a table"));
  }
  SUBCASE("too many rows") {
    trial.claim.rows.clear();
    for (std::size_t i = 0; i <= limits::rows_per_step; ++i)
      trial.claim.rows.push_back({"exp(10) + " + std::to_string(i), "1"});
    trial.claim.from = trial.claim.rows[0][0];
    CHECK_THROWS_AS(trial.apply(), LimitError);
  }
}

TEST_CASE("compare-terms takes each premise for the term that it names") {
  Trial trial{{"compare-terms", "10^3", "10^4", {{"order", "1"}, {"term1", "psi(2*x)"}, {"term2", "psi(x)"}}},
              {inequality("psi(x) >= 0.9*x", "100", "1e6"), segment(psi, "100", "1e6", "0.1")},
              {},
              {"", "psi(2*x) - psi(x) >= 0.7*x", "2", "inf"}};
  CHECK(trial.refusal() == "accepted");
  SUBCASE("too strong") {
    trial.claim.statement = "psi(2*x) - psi(x) >= 0.701*x";
    CHECK(trial.refuses("not shown"));
  }
  SUBCASE("an argument past its premise") {
    trial.step.to = "10^6";
    CHECK(trial.refuses("premise's range"));
  }
  SUBCASE("another function") {
    trial.premises[0] = inequality("theta(x) >= 0.9*x", "100", "1e6");
    CHECK(trial.refuses("another function"));
  }
  SUBCASE("no term") {
    trial.step.params["term1"] = "2*psi(x)";
    CHECK(trial.refuses("must be named"));
  }
  SUBCASE("a premise that holds at whole numbers only") {
    trial.premises[0] = inequality("psi(n) >= 0.9*n", "100", "1e6");
    CHECK(trial.refuses("whole n"));
  }
  SUBCASE("a premise that starts just above 2") {
    const Point start = Point::parse_from_zero("2 + exp(-100)");
    trial.premises[0] = Inequality{parse_statement("pi(x) <= (x - 2)*exp(101)"), {start, start}};
    trial.step.params["term1"] = "pi(2)";
    trial.claim.statement = "pi(2) < 1/2";
    CHECK(trial.refuses("premise's range"));
  }
  SUBCASE("a premise that is solved for its function only from 2 on") {
    trial.premises[0] =
        Inequality{parse_statement("psi(x)/log(x) <= 1"), {Point::parse_from_zero("0"), Point::parse("1e6")}};
    trial.step.params["term1"] = "psi(1/x)";
    trial.claim.statement = "psi(1/x) < 0";
    CHECK(trial.refuses("premise's range"));
  }
}

TEST_CASE("witness-terms needs the link to fail for all values of its terms") {
  Trial trial{{"witness-terms", "10^4", "10^4", {{"order", "2"}, {"link", "1"}, {"term1", "psi(2*x)"}}},
              {segment(psi, "100", "1e6", "0.1")},
              {},
              {"", "psi(2*x) <= 1.79*x", "2", "inf"}};
  CHECK(std::get<Counterexample>(trial.apply()).small.contains(21'000));
  trial.claim.statement = "psi(2*x) <= 1.81*x";
  CHECK(trial.refuses("not shown"));
  trial.step.to = "10^5";
  CHECK(trial.refuses("one point"));
}

TEST_CASE("near-end takes the primes just inside the end") {
  Trial trial{{"near-end", "4.99", "5", {{"end", "to"}}}, {}, {}, {"", "theta(x) <= log(6)", "2", "5"}};
  CHECK(trial.refusal() == "accepted");
  trial.step.params["end"] = "from";
  CHECK(trial.refuses("not shown"));
  trial.step.params["end"] = "middle";
  CHECK(trial.refuses("'from' or 'to'"));
  trial.step = {"near-end", "4.99", "inf", {{"end", "from"}}};
  CHECK(trial.refuses("bounded"));
  // theta(10006) = 9895.9913..., and 10007 is prime.
  trial.step = {"near-end", "10006.9", "10007", {{"end", "to"}}};
  trial.claim.statement = "theta(x) <= 9895.992";
  CHECK(trial.refusal() == "accepted");
  trial.claim.statement = "theta(x) <= 9895.991";
  CHECK(trial.refuses("not shown"));
  trial.claim.statement = "theta(n) <= 9895.992";
  CHECK(trial.refuses("statement in x"));
}

}  // namespace pntcert::testing
