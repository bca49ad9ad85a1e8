#include "certs/rules/progressions/rules.hpp"

#include <doctest/doctest.h>

#include "tests/support.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Assumption family(const std::string& function) {
  const std::string kind = "progression-" + function;
  const std::string statement =
      assumption_kind(kind).fill({{"error", "x/(9*log(x))"}, {"low", "3"}, {"high", "10"}});
  return Assumption({"family", kind, statement, "a test", "100", "10^6"});
}

Trial instance(const std::string& function, const std::string& term, const std::string& from = "100",
               const std::string& to = "10^6") {
  return {.step = {"progression", from, to, {{"term", term}}}, .assumptions = {family(function)}};
}

std::string stated(const Trial& trial) { return std::get<Inequality>(trial.apply()).statement.text(); }

}  // namespace

TEST_CASE("progression puts one class into the assumption") {
  CHECK(stated(instance("theta", "theta(x; 3, 1)")) == "abs(theta(x; 3, 1) - x/2) < x/(9*log(x))");
  CHECK(stated(instance("psi", "psi(x; 10, -1)")) == "abs(psi(x; 10, 9) - x/4) < x/(9*log(x))");
  CHECK(stated(instance("pi", "pi(x; 9, 2)")) == "abs(pi(x; 9, 2) - Li(x)/6) < x/(9*log(x))");
  CHECK(stated(instance("theta-at-most", "theta(x; 4, 1)")) == "abs(theta(x; 4, 1) - x/2) <= x/(9*log(x))");
}

TEST_CASE("progression checks each hypothesis") {
  for (const char* term : {"theta(x; 2, 1)", "theta(x; 11, 1)", "theta(x; 9, 3)", "theta(x; 4, 0)",
                           "psi(x; 3, 1)", "pi(x; 3, 1)", "sum(1/p, p <= x; 3, 1)"}) {
    CAPTURE(term);
    CHECK(instance("theta", term).refuses("does not speak"));
  }
  for (const char* term : {"theta(x)", "theta(x; 1, 0)", "theta(2*x; 3, 1)", "theta(n; 3, 1)", "x"})
    CHECK(instance("theta", term).refuses("one function at x"));
  Trial other = instance("theta", "theta(x; 3, 1)");
  other.assumptions.push_back(family("psi"));
  CHECK(other.refuses("one bound"));
  other.assumptions.clear();
  CHECK(other.refuses("one bound"));
  CHECK(instance("theta", "theta(x; 3, 1)", "99", "1000").refuses("whole range"));
  CHECK(instance("theta", "theta(x; 3, 1)", "100", "inf").refuses("whole range"));
}

TEST_CASE("part-of-sum bounds a class by the whole sum, from above") {
  const auto part = [](const std::string& term, const std::string& premise, const std::string& to = "100") {
    return Trial{.step = {"part-of-sum", "2", to, {{"term", term}}},
                 .premises = {inequality(premise, "2", "100")}};
  };
  CHECK(stated(part("pi(x; 6, 2)", "pi(x) < x")) == "0 <= pi(x; 6, 2) <= x");
  CHECK(part("pi(x; 6, 2)", "pi(x) > 0").refuses("from above"));
  CHECK(part("psi(x; 6, 1)", "theta(x) < x").refuses("must bound psi"));
  CHECK(part("pi(x; 6, 1)", "pi(x; 6, 5) < x").refuses("must bound pi"));
  CHECK(part("pi(x; 6, 1)", "pi(x) < x", "101").refuses("needed on"));
  CHECK(part("prod(1 - 1/p, p <= x; 4, 1)", "prod(1 - 1/p, p <= x) <= 1/2").refuses("not negative"));
}

TEST_CASE("psi-in-class adds the higher powers to the upper side alone") {
  const auto psi = [](const std::string& term, const std::string& theta, const std::string& powers) {
    return Trial{.step = {"psi-in-class", "2", "100", {{"term", term}}},
                 .premises = {inequality(theta, "2", "100"), inequality(powers, "2", "100")}};
  };
  const std::string theta = "1 <= theta(x; 4, 3) <= x";
  const std::string powers = "2 <= psi(x) - theta(x) <= sqrt(x)";
  CHECK(stated(psi("psi(x; 4, 3)", theta, powers)) == "1 <= psi(x; 4, 3) <= x + sqrt(x)");
  CHECK(psi("psi(x; 4, 1)", theta, powers).refuses("must bound theta(x; 4, 1)"));
  CHECK(psi("theta(x; 4, 3)", theta, powers).refuses("must be psi"));
  CHECK(psi("psi(x; 4, 3)", "theta(x; 4, 3) <= x", powers).refuses("from below"));
  CHECK(psi("psi(x; 4, 3)", theta, "2 <= psi(x) - theta(x)").refuses("from above"));
}

TEST_CASE("the rules for all primes refuse a class") {
  CHECK(Trial{.step = {"mertens-product", "2", "100"},
              .premises = {inequality("0 <= sum(1/p, p <= x; 4, 1) <= 1", "2", "100")}}
            .refuses("must bound sum(1/p)"));
  // The limit of its remainder is not that of the whole sum.
  const Trial backward{.step = {"partial-summation",
                                "100",
                                "inf",
                                {{"sum", "sum(1/p, p <= x; 4, 1)"},
                                 {"direction", "backward"},
                                 {"lower", "0"},
                                 {"upper", "x"}}},
                       .premises = {inequality("0 <= theta(x; 4, 1) <= x", "2", "inf")}};
  CHECK(backward.refuses("not known at the start"));
}
