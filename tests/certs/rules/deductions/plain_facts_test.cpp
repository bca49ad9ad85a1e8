// The plain facts, and the premises of a comparison that are ties, bounds on the n-th prime, or nested.
#include <doctest/doctest.h>

#include "core/walk/values.hpp"
#include "tests/core/trials.hpp"

namespace pntcert::testing {
namespace {

bool is_monotone(const std::string& statement, const std::string& from = "2") {
  return Trial{{"monotone", from, "inf", {{"statement", statement}}}}.refusal() == "accepted";
}

Trial comparison(const std::string& statement, std::map<std::string, std::string> params,
                 std::vector<Fact> premises) {
  params.insert({{"statement", statement}, {"order", "3"}});
  return {{"compare-terms", "1000", "inf", params}, std::move(premises)};
}

}  // namespace

TEST_CASE("monotone checks each hypothesis") {
  CHECK(is_monotone("pi(x + 1) >= pi(x)"));
  CHECK(is_monotone("prod(1 - 1/p, p <= 2*x) <= prod(1 - 1/p, p <= x)"));
  CHECK(is_monotone("prime(n - 1) <= prime(n^2)"));
  CHECK(is_monotone("theta(10*sqrt(x)) <= theta(x)", "101"));
  CHECK_FALSE(is_monotone("theta(10*sqrt(x)) <= theta(x)", "99"));
  for (const char* statement :
       {"pi(x + 1) > pi(x)", "pi(x + 1) <= pi(x)", "psi(x) <= theta(x + 1)", "pi(x) <= pi(x) + 1",
        "prod(1 - 1/p, p <= x) <= prod(1 - 1/p, p <= 2*x)", "prime(n - 2) <= prime(n)",
        "prime(x) <= prime(x + 1)", "pi(x) <= pi(2*x) <= pi(x)", "pi(pi(x)) <= pi(pi(x) + 1)",
        "pi(log(x - 5)) <= pi(log(x - 5) + 1)"}) {
    CAPTURE(statement);
    CHECK_FALSE(is_monotone(statement));
  }
}

TEST_CASE("roots-of-psi checks each root, and what it concludes is true of the primes") {
  const Trial trial{{"roots-of-psi",
                     "2",
                     "inf",
                     {{"count", "3"}, {"root1", "x"}, {"root2", "sqrt(x)"}, {"root3", "x^(1/3)"}}}};
  CHECK(with(trial, "root3", "x^0.3334").refuses("root 3"));
  CHECK(with(trial, "root2", "x^0.4999").refuses("root 2"));
  CHECK(with(trial, "root1", "x - 1.5").refuses("at least 1"));
  CHECK(with(trial, "count", "4").refuses("missing"));
  PrimeSieve primes;
  PrimeValues values(primes);
  const Statement stated = std::get<Inequality>(trial.apply()).statement;
  for (const long x : {17, 82, 1025, 65'537, 1'000'003}) {
    for (const Link& link : stated.links())
      CHECK(certainly_gt(values.rough(substitute(link.large - link.small, Op::x, x)), 0));
  }
}

TEST_CASE("a tie is taken at the same x, on its own range, and in the same variable") {
  const Trial trial = comparison("pi(x + 1) + 1 > pi(x)", {{"tie1", "pi(x + 1)"}},
                                 {inequality("pi(x) <= pi(x + 1)", "2", "inf")});
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, "statement", "pi(x + 1) > pi(x)").refuses("strict"));
  CHECK(with(trial, "statement", "pi(x + 1) <= pi(x) + 5").refuses("lack a side"));
  CHECK(with(trial, "tie1", "pi(x + 2)").refuses("alone on one side"));
  CHECK(with(trial, 0, inequality("pi(x) <= pi(x + 1)", "1001", "inf")).refuses("range"));
  CHECK(with(trial, 0, inequality("pi(n) <= pi(n + 1)", "2", "inf")).refuses("variable"));
}

TEST_CASE("a bound on the n-th prime serves at any whole index within its range") {
  const Fact bound = inequality("n*log(n) <= prime(n) <= 1.5*n*log(n)", "100", "inf");
  const Trial trial = comparison("prime(2*n) > 1.3*prime(n)",
                                 {{"term1", "prime(2*n)"}, {"term2", "prime(n)"}}, {bound, bound});
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, "statement", "prime(2*n) > 1.34*prime(n)").refuses("not shown"));
  CHECK(with(trial, 0, inequality("n*log(n) <= prime(n)", "2001", "inf")).refuses("range"));
  CHECK(with(trial, 0, inequality("pi(n) <= prime(n)", "2", "inf")).refuses("no other term"));
  CHECK(comparison("prime(n/2) > 2", {{"term1", "prime(n/2)"}}, {bound}).refuses("whole"));
  CHECK(comparison("prime(x) > 2", {{"term1", "prime(x)"}}, {bound}).refuses("whole"));
  CHECK(comparison("prime(floor(x)) > x", {{"term1", "prime(floor(x))"}}, {bound}).refusal() == "accepted");
}

TEST_CASE("a term inside another must keep the outer argument within its premise") {
  const Fact inner = inequality("x/2 <= theta(x) <= 2*x", "100", "inf");
  const Trial trial =
      comparison("psi(theta(x)) >= 0.44*x", {{"term1", "psi(theta(x))"}, {"term2", "theta(x)"}},
                 {inequality("psi(x) >= 0.9*x", "499", "inf"), inner});
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, "statement", "psi(theta(x)) >= 0.46*x").refuses("not shown"));
  CHECK(with(trial, 0, inequality("psi(x) >= 0.9*x", "501", "inf")).refuses("range"));
  CHECK(with(trial, 0, inequality("psi(x) >= 0.9*x", "2", "10^50")).refuses("range"));
}

}  // namespace pntcert::testing
