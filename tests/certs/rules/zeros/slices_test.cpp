// Figures marked "doubles" come from a separate evaluation of the formulas of docs/rules/slices.md.
#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "tests/core/zeros/general_steps.hpp"

namespace pntcert::testing {
namespace {

using Assumptions = std::vector<Assumption>;

Assumption wide(const std::string& count = carlson_count) { return estimate(count, {{"low", "0.5"}}); }

Trial power(Params params = {}, const Assumptions& more = {region("1/8"), wide()},
            const std::string& from = "exp(200)") {
  params.merge(Params{{"depths", "0.125 10 0.2"}, {"A", "1e9"}});
  return {{"density-power", from, "inf", params}, {}, beside(more)};
}

Trial interval(Params params = {}, const Assumptions& more = {region(classical_width), estimate()},
               const std::string& from = "exp(5000)", const std::string& to = "exp(5010)") {
  params.merge(Params{{"log_h", "-40"},
                      {"log_T", "53"},
                      {"heights", "28 1 40 14 54"},
                      {"depths", "0.0033 12 0.0045 11 0.01"}});
  return {{"density-interval", from, to, params}, {}, beside(more)};
}

Trial interval_tail(Params params = {}, const Assumptions& more = {region(littlewood_width), estimate()},
                    const Params& values = {}) {
  params.merge(Params{{"lambda", "0.01"},
                      {"kappa", "0.0108"},
                      {"depths", "0.002 2 0.0106"},
                      {"region", "main"},
                      {"C", "19"},
                      {"a", "2.8"},
                      {"b", "3"}});
  return {{"density-interval-tail", "exp(20000)", "inf", params}, {}, beside(more, values)};
}

std::string concluded(const Trial& trial) { return std::get<Inequality>(trial.apply()).statement.text(); }

constexpr const char* too_long = "the error must be below";

TEST_CASE("density-power gives the formula of its specification, and checks each hypothesis") {
  // In doubles the least A is 0.04367438548.
  CHECK(concluded(power({{"A", "0.04367439"}})) ==
        parse_statement("E_psi(x) <= 0.04367439*x^(-0.125)").text());
  CHECK(power({{"A", "0.04367438"}}).refuses("stated A is below"));
  CHECK(power({}, {region("1/8"), wide()}, "exp(39.9)").refuses("log x >= 40"));
  CHECK(passes(power({}, {region("1/8", "3e12"), wide()})));
  for (const Assumption& other :
       {region("0.1249"), region("1/8", "3.1e12"), region("1/8", "3", "1e99"), region("1/8 + 1/u")})
    CHECK(power({}, {other, wide()}).refuses("a half-plane"));
  CHECK(power({{"depths", "0.125 1 0.1349"}}).refuses("span at least"));
  CHECK(power({{"depths", "0.125 1 0.501"}}).refuses("at most 1/2"));
  // At the depth 0.33 the rate is 0.88 + 3.66/log(3e12) = 1.007.
  CHECK(passes(power({{"depths", "0.125 9 0.32"}})));
  CHECK(power({{"depths", "0.125 9 0.33"}}).refuses("rate below 1"));
  for (const Assumption& count : {estimate(), estimate(carlson_count, {{"low", "0.5"}, {"high", "0.86"}}),
                                  wide("log(T + 1)"), wide("log(0.85 - sigma)"), wide("T^0.5*T^0.5")})
    CHECK(power({}, {region("1/8"), count}).refuses("rate below 1"));
  CHECK(power({{"A", "0.05"}}, {region("1/8"), estimate(carlson_count, {{"low", "0.5"}, {"Td", "1e13"}})})
            .refuses("stated A is below"));
}

TEST_CASE("density-interval gives the formula of its specification, and checks each hypothesis") {
  CHECK(concluded(interval()) == parse_statement("theta(x + exp(-40)*x) > theta(x)").text());
  // In doubles the error equals h at log h = -41.64290744.
  CHECK(passes(interval({{"log_h", "-41.642907"}})));
  CHECK(interval({{"log_h", "-41.642908"}}).refuses(too_long));
  CHECK(interval({}, {region(classical_width), estimate()}, "exp(5000)", "exp(5e4)").refuses(too_long));
  CHECK(interval({}, {region(classical_width), estimate()}, "exp(5000)", "inf").refuses("must be bounded"));
  CHECK(interval({}, {region(classical_width), estimate()}, "exp(39)").refuses("log x >= 40"));
  CHECK(interval({}, {region(classical_width), estimate()}, "exp(107.9)").refuses("log T <= log(x)/2 - 1"));
  CHECK(interval({{"log_T", "8.519"}}).refuses("T > max(51, log x + 1)"));
  CHECK(interval({{"log_h", "0.01"}}).refuses("h <= 1"));
  CHECK(interval({{"log_T", "54"}}).refuses("must be empty"));
  CHECK(interval({{"depths", "0.00334 12 0.0045 11 0.01"}}).refuses("must be empty"));
  CHECK(interval({{"heights", "28.8 1 40 14 54"}}).refuses("at or below log H"));
  CHECK(passes(interval({}, {region(classical_width, "3e12"), estimate()})));
  CHECK(interval({}, {region(classical_width, "3.1e12"), estimate()}).refuses("must be empty"));
  CHECK(interval({{"depths", "0.0033 12 0.0045 11 0.008"}}).refuses(too_long));
  CHECK(interval({}, {region(classical_width)}).refuses("rate below 1"));
}

TEST_CASE("density-interval-tail gives the formula of its specification, and checks each hypothesis") {
  CHECK(concluded(interval_tail()) == parse_statement("theta(x + x^0.99) > theta(x)").text());
  // In doubles the error is 1 at C = 266.5027.
  CHECK(passes(interval_tail({{"C", "266.50"}})));
  CHECK(interval_tail({{"C", "266.51"}}).refuses(too_long));
  CHECK(interval_tail({{"kappa", "0.0106"}}).refuses(too_long));
  CHECK(interval_tail({{"depths", "0.002 2 0.0104"}}).refuses(too_long));
  CHECK(interval_tail({{"lambda", "-0.01"}}).refuses("lambda >= 0"));
  CHECK(interval_tail({{"kappa", "0.51"}}).refuses("kappa <= 1/2"));
  CHECK(interval_tail({{"kappa", "0.01009"}}).refuses("must exceed lambda"));
  CHECK(interval_tail({{"depths", "0.002 2 0.01009"}}).refuses("must exceed lambda"));
  CHECK(interval_tail({{"lambda", "0"}, {"kappa", "0.0005"}}).refuses("T > max(51, log x + 1)"));
  for (const Params& params :
       {Params{{"C", "18.9"}}, Params{{"a", "2.7"}}, Params{{"b", "2.9"}}, Params{{"depths", "0.11"}}})
    CHECK(interval_tail(params).refuses("stated growth"));
  CHECK(interval_tail({{"a", "93"}}).refuses("a kappa < 1"));
  CHECK(interval_tail({{"b", "4.3"}}).refuses("outgrow the count"));
  CHECK(interval_tail({{"depths", "0.0003 1 0.0106"}}).refuses("slowly enough"));
  CHECK(interval_tail({{"region", "other"}}).refuses("one that the step assumes"));
  // However wide, a classical region keeps x^(beta - 1) at a constant while the count grows.
  CHECK(interval_tail({}, {region("1/u"), estimate()}).refuses("outgrow the count"));
  CHECK(interval_tail({}, {region("log(u)^2/u"), estimate()}).refuses("q >= -p"));
  for (const Assumption& other :
       {region("1/(u + 1)"), region(littlewood_width, "4e12"), region(littlewood_width, "3", "1e999")})
    CHECK(interval_tail({}, {other, estimate()}).refuses("monomial that holds"));
  CHECK(interval_tail({}, {region(littlewood_width), estimate()}, {{"H", "26"}}).refuses("H >= 27"));

  const auto under = [](const char* width) {
    return Trial{{"density-interval-tail",
                  "exp(1000)",
                  "inf",
                  {{"lambda", "0.1"}, {"kappa", "0.12"}, {"depths", "0.125"}}},
                 {},
                 beside({region(width)})};
  };
  CHECK(passes(under("1/8")));
  CHECK(under("1/9").refuses("a half-plane"));
}

TEST_CASE("wider-interval needs an interval that contains the premise's, from a start in its range") {
  const auto from = [](const std::string& premise, const std::string& statement,
                       const std::string& first = "11", const std::string& last = "99") {
    return Trial{{"wider-interval", first, last, {{"statement", statement}}},
                 {Inequality{parse_statement(premise), range("100", "10000")}}};
  };
  const std::string squares = "pi((x + 1)^2) > pi(x^2)", narrow = "theta(x + x/50) > theta(x)";
  CHECK(passes(from(narrow, squares)));
  CHECK(passes(from("pi(x + x/50) - pi(x) >= 2", "pi((x + 1)^2) > pi(x^2) + 1")));
  CHECK(from("theta(x + x/49) > theta(x)", squares).refuses("as long as"));
  CHECK(from(narrow, squares, "9.9").refuses("in the range"));
  CHECK(from(narrow, squares, "11", "100.1").refuses("in the range"));
  CHECK(from(narrow, "pi((x + 1)^2) > pi(x^2) + 1").refuses("as many primes"));
  for (const char* premise :
       {"psi(x + x/50) > psi(x)", "theta(x + x/50) > theta(x - 1)", "theta(x + x/50) >= theta(x)"})
    CHECK(from(premise, squares).refuses("the premise must say"));
}

}  // namespace
}  // namespace pntcert::testing
