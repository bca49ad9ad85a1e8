#include <doctest/doctest.h>

#include <string>

#include "core/legacy/density.hpp"
#include "tests/core/zeros/smoothing_steps.hpp"

namespace pntcert::testing {
namespace {

Trial with_grid(const std::string& rule, Params params, const Range& cell, const InputSet& inputs) {
  params.merge(Params{{"width", "0.1"}, {"growth", "1.04"}, {"panels", "90"}});
  return trial_of({rule, cell.from.text(), cell.to.text(), params}, inputs, {"buthe-smoothing"});
}

Trial classical_cell(Params params = {}, const std::string& from = "3000", const std::string& to = "3100",
                     const InputSet& inputs = zero_inputs()) {
  params.merge(Params{{"log_T", "72"}, {"bound", "4.656e-15"}});
  return with_grid("density", params, log_range(from, to), inputs);
}

Trial tail(Params params = {}, const std::string& from = "10000", const Params& edits = {}) {
  params.merge(Params{{"A", "108.9"}});
  return with_grid("density-tail", params, log_range(from, "inf"), zero_inputs(edits));
}

TEST_CASE("smoothing checks each hypothesis") {
  CHECK(smoothing_step().refusal() == "accepted");
  CHECK_FALSE(find_rule("smoothing")->unrefereed);
  CHECK(needs_each_assumption(smoothing_step()));
  CHECK(smoothing_step({{"c", "2.999"}, {"bound", "1"}}).refuses("c >= 3"));
  CHECK(smoothing_step({{"c", "3"}, {"alpha", "0"}, {"bound", "1"}}).refusal() == "accepted");
  CHECK(smoothing_step({{"alpha", "-0.001"}, {"bound", "1"}}).refuses("alpha >= 0"));
  CHECK(smoothing_step({{"alpha", "1"}}).refuses("alpha < 1"));
  CHECK(smoothing_step({{"T", "33240"}, {"bound", "1"}}).refuses("c/T < 0.001"));
  CHECK(smoothing_step({{"T", "0"}}).refuses("c/T < 0.001"));
  CHECK(smoothing_step({{"T", "3000000000000.001"}}).refuses("T <= H"));
  CHECK(smoothing_step({}, "exp(65)", "inf", {{"H", "2.9e12"}}).refuses("T <= H"));
  CHECK(smoothing_step({}, "100").refuses("x0 >= 100"));
  CHECK(smoothing_step({{"bound", "1"}}, "1.7e12").refuses("B0 > 1"));
  CHECK(smoothing_step({{"bound", "1"}}, "1.71e12").refusal() == "accepted");
  CHECK(smoothing_step({{"bound", "1"}}, "exp(65)", "inf", {{"T0", "6.28"}}).refuses("T0 >= 2*pi"));
  CHECK(smoothing_step({{"bound", "3.07784e-12"}}).refuses("stated bound is below"));
  CHECK(smoothing_step({{"slope", "0.1"}}, "exp(65)", "exp(66)").refusal() == "accepted");
  CHECK(smoothing_step({{"slope", "0.11"}}, "exp(65)", "exp(66)").refuses("stated bound is below"));
  CHECK(smoothing_step({{"slope", "1e-9"}}).refuses("must be flat"));
}

TEST_CASE("smoothing ends on absurd parameters") {
  CHECK_THROWS_AS(smoothing_step({{"c", "1000.1"}}).apply(), LimitError);
  CHECK_THROWS_AS(
      smoothing_step({{"c", "1e9000"}, {"T", "1e9999"}}, "exp(65)", "inf", {{"H", "1e9999"}}).apply(),
      LimitError);
  CHECK_THROWS_AS(smoothing_step({{"T", "1e999999999"}}).apply(), LimitError);
  CHECK(smoothing_step({{"c", "1000"}, {"alpha", "0.999999"}}).refuses("B0 > 1"));
  CHECK(smoothing_step({{"alpha", "1e-9999"}}).refuses("stated bound is below"));
  CHECK(smoothing_step({{"slope", "1e999999999"}}, "exp(65)", "exp(9e14)").refuses("stated bound is below"));
}

TEST_CASE("density checks each hypothesis") {
  CHECK(classical_cell().refusal() == "accepted");
  CHECK(find_rule("density")->unrefereed);
  CHECK(needs_each_assumption(classical_cell()));
  CHECK(classical_cell({{"bound", "4.655e-15"}}).refuses("stated bound is below"));
  CHECK(classical_cell({{"slope", "0.0061"}}).refusal() == "accepted");
  CHECK(classical_cell({{"slope", "0.0062"}}).refuses("stated bound is below"));
  CHECK(classical_cell({}, "3000", "inf").refuses("must be finite"));

  const Params loose{{"bound", "1e300"}};
  CHECK(classical_cell({{"log_T", "20"}, {"bound", "1e300"}}, "50", "60").refuses("log x > 50"));
  CHECK(classical_cell({{"log_T", "20"}, {"bound", "1e300"}}, "50.001", "60").refusal() == "accepted");
  // log(3 * 3000) = 9.105 and log(3 * 3100) = 9.138.
  CHECK(classical_cell({{"log_T", "9.13"}, {"bound", "1e300"}}).refuses("T > 3 log x"));
  CHECK(classical_cell({{"log_T", "9.14"}, {"bound", "1e300"}}).refusal() == "accepted");
  CHECK(classical_cell({{"log_T", "1498.91"}, {"bound", "1e300"}}).refuses("T < sqrt(x)/3"));
  CHECK(classical_cell({{"log_T", "1498.9"}, {"bound", "1e300"}}).refusal() == "accepted");
  CHECK(classical_cell(loose, "3000", "3100", zero_inputs({{"H", "2.99"}})).refuses("H >= 3"));
  CHECK(classical_cell(loose, "3000", "3100", zero_inputs({{"Td", "2.99"}})).refuses("Td >= 3"));
  CHECK(classical_cell(loose, "3000", "3100", zero_inputs({{"T0", "6"}})).refuses("T0 >= 2*pi"));
  CHECK(classical_cell({{"width", "0"}}).refuses("width > 0"));
  CHECK(classical_cell({{"width", "-0.1"}}).refuses("width > 0"));
  CHECK(classical_cell({{"growth", "0.999"}}).refuses("growth >= 1"));
  CHECK(classical_cell({{"panels", "0"}}).refuses("at least 1"));
}

TEST_CASE("density-tail checks each hypothesis") {
  CHECK(tail().refusal() == "accepted");
  CHECK(find_rule("density-tail")->unrefereed);
  CHECK(needs_each_assumption(tail()));
  CHECK(tail({{"A", "108.87"}}).refuses("stated A is below"));
  const Params loose{{"A", "1e9999"}};
  CHECK(tail(loose, "890", {{"R", "100"}, {"Td", "3"}}).refuses("sqrt(log(x)/R) >= 3"));
  CHECK(tail(loose, "910", {{"R", "100"}, {"Td", "3"}}).refusal() == "accepted");
  CHECK(tail(loose, "4594").refuses(">= log(Td)"));
  CHECK(tail(loose, "4595").refusal() == "accepted");
  CHECK(tail(loose, "50", {{"R", "3"}, {"Td", "3"}}).refuses("log x > 50"));
  CHECK(tail(loose, "1e5", {{"R", "1e4"}, {"Td", "3"}}).refuses("T > 3 log x"));
  CHECK(tail(loose, "51", {{"R", "0.5"}, {"Td", "3"}}).refuses("T < sqrt(x)/3"));
  CHECK(tail(loose, "99", {{"R", "1"}, {"Td", "3"}}).refuses(">= 1/(delta*R)"));
  CHECK(tail(loose, "101", {{"R", "1"}, {"Td", "3"}}).refusal() == "accepted");
  CHECK(tail(loose, "1e4", {{"H", "2"}}).refuses("H >= 3"));
}

TEST_CASE("the density rules end on absurd parameters") {
  CHECK_THROWS_AS(classical_cell({{"panels", "1001"}}).apply(), LimitError);
  CHECK_THROWS_AS(tail({{"panels", "1e18"}}).apply(), LimitError);
  CHECK_THROWS_AS(tail({{"A", "1e999999999"}}).apply(), LimitError);
  Rows many;
  for (int i = 0; i <= most_density_rows; ++i) many.push_back({"0.9" + std::to_string(1000 + i), "1", "1"});
  CHECK_THROWS_AS(classical_cell({}, "3000", "3100", zero_inputs({}, many)).apply(), LimitError);
  for (const char* width : {"1e-999999999", "1e9", "1e999999999"}) {
    for (const char* growth : {"1", "1e999999999"}) {
      const Params grid{{"width", width}, {"growth", growth}, {"panels", "1000"}};
      CHECK(classical_cell(grid).refuses("stated bound is below"));
      CHECK(tail(grid).refuses("stated A is below"));
    }
  }
  CHECK(classical_cell({{"log_T", "1e999999999"}}).refuses("T < sqrt(x)/3"));
}

}  // namespace
}  // namespace pntcert::testing
