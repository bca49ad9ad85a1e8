#include "app/results/coq_reach.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "certs/assumptions/assumption.hpp"
#include "tests/app/results/calls.hpp"

namespace pntcert::testing {
namespace {

std::string first_obstacle(const std::string& certificate) {
  const std::vector<results::CoqObstacle> obstacles = results::coq_obstacles(read_certificate(certificate));
  return obstacles.empty() ? "none" : obstacles[0].reason;
}

bool stops_at(const std::string& claim, const std::string& reason) {
  return times_in(first_obstacle(certificate_of(claim)), reason) == 1;
}

}  // namespace

TEST_CASE("Coq reaches the usual bounds on one function") {
  CHECK(stops_at("abs(pi(x) - Li(x)) <= 0.4298*x/log(x) for x >= 2", "none"));
  CHECK(stops_at("x/log(x) < pi(x) < 1.25506*x/log(x) for x >= 17", "none"));
}

TEST_CASE("Coq does not reach what its definitions, its comparison or its sieve leave out") {
  CHECK(stops_at("theta(x) >= log(2) for 2 <= x <= 100", "two sides that meet"));
  CHECK(stops_at("theta(x) < x for 1 <= x <= 100", "below 2"));
  CHECK(stops_at("theta(x) <= psi(x) + 1 for 2 <= x <= 100", "not about one of"));
  CHECK(stops_at("pi(n) < n for 2 <= n <= 100", "whole numbers"));
  CHECK(stops_at("pi(x)^2 < x^2 for 2 <= x <= 100", "not linear"));
  CHECK(stops_at("pi(x) < x + (x - 1)^0.5 for 2 <= x <= 100", "not plainly positive"));
  CHECK(stops_at("pi(x) < x + exp(sqrt(x + 1)) for 2 <= x <= 100", "exponential"));
  CHECK(stops_at("pi(x) < x + x/log(x)^13 for 2 <= x <= 100", "above 10"));
  CHECK(first_obstacle(sample("witness")) == "a verdict other than proved");
}

TEST_CASE("Coq does not reach an assumption with a power that it would read otherwise") {
  Certificate certificate = read_certificate(certificate_of("pi(x) < x for 2 <= x <= 100"));
  const auto reaches = [&](const AssumptionText& assumption) {
    certificate.assumptions = {assumption};
    return results::coq_obstacles(certificate).empty();
  };
  const auto estimate = [](const std::string& count, const std::string& least) {
    const std::string kind = "density-estimate";
    return AssumptionText{
        "a", kind,
        assumption_kind(kind).fill({{"count", count}, {"low", "0.5"}, {"high", "1"}, {"Td", least}}), "me"};
  };
  const auto region = [](const std::string& width, const std::string& from) {
    const std::string kind = "zero-free-region";
    return AssumptionText{"a", kind, assumption_kind(kind).fill({{"width", width}}), "me", from, "inf"};
  };
  const std::string usual = "5*T^(3*(1 - sigma)/(2 - sigma))*log(T)^((7 - 5*sigma)/(2 - sigma))";
  CHECK(reaches(estimate(usual, "3")));
  CHECK_FALSE(reaches(estimate(usual, "1")));
  CHECK_FALSE(reaches(estimate("T^(58*(1 - sigma)^(3/2))", "3")));
  CHECK(reaches(region("1/(54*u^(2/3)*log(u)^(1/3))", "3")));
  CHECK_FALSE(reaches(region("1/(54*u^(2/3)*log(u)^(1/3))", "2")));
}

}  // namespace pntcert::testing
