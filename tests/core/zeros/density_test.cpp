// Figures marked mpmath come from its `quad` at 20 digits, on the integrals in the weight w, with no grid.
#include <doctest/doctest.h>

#include "tests/core/zeros/synthetic.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert::testing {
namespace {

// The segment that the rule concludes from the proposer's step.
Segment proposed(const InputSet& inputs, const std::string& from, const std::string& to) {
  NodePool pool;
  const Node* node = propose_density(pool, inputs, log_range(from, to));
  REQUIRE(node != nullptr);
  return std::get<Segment>(trial_of(*node).apply());
}

Ball proposed(const std::string& log_x, const InputSet& inputs = zero_inputs()) {
  return proposed(inputs, log_x, log_x).bound.ball();
}

ClassicalCurve proposed_tail(const std::string& log_x, const InputSet& inputs = zero_inputs()) {
  NodePool pool;
  const Node* node = propose_density_tail(pool, inputs, log_range(log_x, "inf").from);
  REQUIRE(node != nullptr);
  const auto fact = std::get<Inequality>(trial_of(*node).apply());
  CHECK(fact.range.text() == log_range(log_x, "inf").text());
  CHECK(fact.statement.text() == node->inequality().statement.text());
  return ClassicalCurve::match(fact.statement).value();
}

Trial with_grid(const std::string& rule, Params params, const Range& cell, const InputSet& inputs) {
  params.merge(Params{{"width", "0.1"}, {"growth", "1.04"}, {"panels", "90"}});
  return trial_of({rule, cell.from.text(), cell.to.text(), params}, inputs, {"buthe-smoothing"});
}

Trial cell(Params params = {}, const std::string& from = "3000", const std::string& to = "3100",
           const InputSet& inputs = zero_inputs()) {
  params.merge(Params{{"log_T", "72"}, {"bound", "4.656e-15"}});
  return with_grid("density", params, log_range(from, to), inputs);
}

Trial tail(Params params = {}, const std::string& from = "10000", const Params& edits = {}) {
  params.merge(Params{{"A", "108.9"}});
  return with_grid("density-tail", params, log_range(from, "inf"), zero_inputs(edits));
}

// H falls on either side of Td, and the rows are in no order of size.
InputSet random_inputs(std::mt19937& random) {
  Rows rows;
  double gap = uniform(random, 0.03, 0.5);
  while (gap > 0.002) {
    rows.push_back({text_of(1 - gap), text_of(uniform(random, 1, 30)), text_of(uniform(random, 1, 300))});
    gap *= uniform(random, 0.2, 0.8);
  }
  return zero_inputs({{"H", text_of(std::exp(uniform(random, 15, 45)))},
                      {"Td", text_of(std::exp(uniform(random, 15, 45)))},
                      {"R", text_of(uniform(random, 2, 9))}},
                     rows);
}

// Mostly far too coarse or too short, as a stranger may choose it.
Grid random_grid(std::mt19937& random) {
  return {Ball::from_double(std::exp(uniform(random, -3, 3))), Ball::from_double(uniform(random, 1, 1.2)),
          static_cast<long>(uniform(random, 1, 40))};
}

TEST_CASE("density lies just above its integral by mpmath") {
  for (const auto& row : Rows{{"2100", "3e12", "1.208759089e-12"},
                              {"3000", "3e12", "4.655015366e-15"},
                              {"5880", "3e12", "2.355937669e-22"},
                              {"1e6", "3e12", "3.687023724e-359"},
                              {"1e12", "3e12", "2.039702878e-368126"},
                              {"1200", "1e9", "5.531771644e-8"},
                              {"2100", "1e9", "2.236251703e-11"},
                              {"1e4", "1e20", "8.999342532e-31"}}) {
    CAPTURE(row[0]);
    const InputSet inputs = zero_inputs({{"H", row[1]}});
    CHECK(just_above(proposed(row[0], inputs), row[2], row[1] == "3e12" ? "2e-4" : "3e-4"));

    const DensityInputs known = density_inputs(assume_from(inputs));
    const Ball L = ball(row[0]), log_T = 4 * sqrt(L / Ball(known.R));
    std::mt19937 random(3);
    for (int i = 0; i < 20; ++i) {
      CHECK(certainly_ge(2 * density_sum(known, random_grid(random), log_T, L), ball(row[2])));
    }
  }
}

TEST_CASE("density meets a floating-point prototype from both sides, and beats Table 3 of FKS2") {
  CHECK(just_above(proposed("6000"), "1.2551e-22", "3e-4", "5e-5"));
  CHECK(just_above(proposed("10000"), "1.2642e-30", "3e-4", "5e-5"));
  for (const auto& row : Rows{{"2075", "1.5485e-12"},
                              {"4500", "5.5050e-19"},
                              {"7000", "8.5161e-25"},
                              {"100000", "7.7824e-109"},
                              {"1e8", "1.7060e-3669"}}) {
    CHECK(just_above(proposed(row[0]), row[1], "0", "0.1"));
  }
}

TEST_CASE("density pays for the zeros left of the table, those beyond the grid, and the truncation") {
  // The sum of 1/gamma up to exp(72) is log(exp(72)/2pi)^2/4pi - 0.0172 = 391.7207.
  const DensityInputs narrow = density_inputs(assume_from(zero_inputs({}, {{"0.999", "1", "1"}})));
  CHECK(just_above(density_sum(narrow, {1, 1, 90}, 72, 3000) * exp(Ball(3)), "391.7207", "2e-6", "2e-6"));

  // With no grid to speak of, all 12.522 exp(19.2) 72^3.2 + 2.8915 * 72^2 zeros have the least weight.
  const DensityInputs known = density_inputs(assume_from(zero_inputs()));
  const Ball log_H = log(ball("3e12")), least_weight = log_H + 3000 / (Ball(known.R) * log_H);
  CHECK(just_above(density_sum(known, {ball("1e-20"), 1, 1}, 72, 3000) * exp(least_weight), "2.3965e15",
                   "1e-4", "1e-4"));

  // 2 * 6000^2/exp(20)
  const EndValues ends = density_bound(known, {1, 1, 90}, 20, log_range("3000", "6000"));
  CHECK(just_above(ends.left, "0.14840306", "1e-7"));
  CHECK(just_above(ends.right, "0.14840306", "1e-7"));
}

TEST_CASE("a density segment lies above the bounds at points inside its cell, and near them") {
  const InputSet inputs = zero_inputs();
  for (const double L0 : {2100.0, 4000.0, 1e6, 1e12}) {
    const Segment wide = proposed(inputs, text_of(L0), text_of(2 * L0));
    CHECK(certainly_lt(wide.at(ball(text_of(2 * L0))), proposed(text_of(2 * L0)) * ball("1.0003")));
    for (const double share : {1.01, 1.3, 1.7, 1.99}) {
      const std::string L = text_of(L0 * share);
      CHECK(certainly_ge(wide.at(ball(L)), proposed(L) * ball("0.9998")));
    }
  }
  CHECK(certainly_lt(proposed(inputs, "5870", "5890").at(5880), proposed("5880") * ball("1.0001")));
}

TEST_CASE("the most harmful synthetic zeros come close to the density bound and stay below it") {
  const InputSet inputs = zero_inputs();
  SyntheticZeros zeros(density_inputs(assume_from(inputs)));
  for (const double L : {2100.0, 3000.0, 4600.0, 5880.0, 1e4, 1e5, 1e8}) {
    zeros.fill_edge(L);
    const double share = (zeros.error(L) / proposed(text_of(L))).approximate();
    CAPTURE(L);
    CHECK(share < 1);
    CHECK(share > 0.9);
  }
}

TEST_CASE("synthetic zeros stay below the density bound for random inputs, cells and grids") {
  std::mt19937 random(4);
  int close = 0;
  for (int i = 0; i < 150; ++i) {
    CAPTURE(i);
    const DensityInputs known = density_inputs(assume_from(random_inputs(random)));
    const double L0 = std::floor(std::exp(uniform(random, 6.5, 12))),
                 L1 = std::floor(L0 * uniform(random, 1, 2));
    const double L = uniform(random, L0, L1), log_T = std::min(0.4 * L0, 50 + 2 * std::sqrt(L1));
    SyntheticZeros zeros(known);
    if (i % 3 == 0) {
      zeros.fill_edge(L);
    } else {
      zeros.fill_at_random(L, random);
    }
    const Range range = log_range(text_of(L0), text_of(L1));
    for (const Grid& grid : {random_grid(random), Grid{ball("0.2"), ball("1.06"), 90}}) {
      const Ball sum = 2 * density_sum(known, grid, Ball::from_double(log_T), Ball::from_double(L));
      CHECK(certainly_le(zeros.error(L, log_T), sum));
      close += certainly_gt(zeros.error(L, log_T), sum * ball("0.8")) ? 1 : 0;
      const EndValues ends = density_bound(known, grid, Ball::from_double(log_T), range);
      const Ball share = Ball::from_double((L - L0) / (L1 - L0));
      CHECK(certainly_le(zeros.error(L, log_T), ends.left * pow(ends.right / ends.left, share)));
    }
  }
  CHECK(close >= 30);
}

TEST_CASE("the tail's constant lies just above its integral by mpmath") {
  for (const auto& row :
       Rows{{"4600", "136.261965"}, {"1e4", "108.871542"}, {"2e4", "96.0755917"}, {"1e6", "67.516979"}}) {
    const ClassicalCurve curve = proposed_tail(row[0]);
    CHECK(just_above(Ball(curve.A), row[1], "3e-4"));
    CHECK(curve.function == PrimeFunction::psi);
    CHECK(curve.B == Rational(3, 2));
    CHECK(curve.C == 2);
    CHECK(curve.R == Rational::parse("5.5666305"));
  }
}

TEST_CASE("the tail's constant holds each of its terms") {
  // At v = 4, with a grid of no width, mpmath gives the terms 2571.3, 39.966, 0.71433, 3.6631.
  const DensityInputs known =
      density_inputs(assume_from(zero_inputs({{"R", "5"}, {"Td", "3"}}, {{"0.9", "1", "1"}})));
  CHECK(just_above(density_tail_constant(known, {ball("1e-30"), 1, 1}, log_range("80", "inf").from),
                   "2615.6649221271344989", "1e-12"));
}

TEST_CASE("synthetic zeros stay below the tail's curve, however far out") {
  std::mt19937 random(5);
  for (int i = 0; i < 30; ++i) {
    CAPTURE(i);
    const InputSet inputs = i == 0 ? zero_inputs() : random_inputs(random);
    const DensityInputs known = density_inputs(assume_from(inputs));
    const double from = known.R.approximate() * std::pow(uniform(random, 46, 100), 2);
    const ClassicalCurve curve = proposed_tail(text_of(from), inputs);
    const Ball coarse =
        density_tail_constant(known, random_grid(random), log_range(text_of(from), "inf").from);
    CHECK(certainly_ge(coarse, Ball(curve.A) * ball("0.999")));
    SyntheticZeros zeros(known);
    for (const double factor : {1.001, 3.0, 1e4}) {
      zeros.fill_edge(from * factor);
      const Ball bound = curve(Ball::from_double(from * factor));
      CHECK(certainly_le(zeros.error(from * factor), bound));
      if (i == 0) CHECK(certainly_ge(zeros.error(from * factor), bound / 2));
    }
  }
}

TEST_CASE("the density proposers follow the inputs") {
  const Ball published = proposed("10000");
  // The bound goes as exp(-2 sqrt(L/R)), which is 277.8 times smaller for R = 4.896, and as v^3.
  CHECK(just_above(published / proposed("10000", zero_inputs({{"R", "4.896"}})), "200", "0.2"));
  CHECK(proposed_tail("10000", zero_inputs({{"R", "4.896"}})).R == Rational::parse("4.896"));
  CHECK(certainly_gt(proposed("10000", zero_inputs({{"Td", "1e40"}})), 5 * published));
  CHECK(just_above(proposed("10000", zero_inputs({}, {{"0.5", "34.8388", "4.335"}})) / published, "2", "1e-4",
                   "1e-4"));

  // Rows left of 0.9 change nothing.
  Rows longer = published_rows();
  longer.insert(longer.begin(), {"0.6", "1000", "1000"});
  CHECK(proposed("10000", zero_inputs({}, longer)).overlaps(published));
  CHECK(proposed_tail("10000", zero_inputs({}, longer)).A == proposed_tail("10000").A);
}

TEST_CASE("the density proposers give nothing where the rules are of no use") {
  NodePool pool;
  InputSet inputs = zero_inputs();
  const Point from = Point::parse("exp(10000)");
  CHECK(propose_density(pool, inputs, log_range("3000", "inf")) == nullptr);
  CHECK(propose_density(pool, inputs, log_range("40", "3000")) == nullptr);
  CHECK(propose_density(pool, inputs, log_range("900", "1000")) == nullptr);
  CHECK(propose_density_tail(pool, inputs, Point::parse("exp(4000)")) == nullptr);
  CHECK(propose_density_tail(pool, inputs, Point::infinity()) == nullptr);
  for (const InputSet& other : {InputSet{}, zero_inputs({{"R", "1e400"}}), zero_inputs({{"R", "1e-400"}})}) {
    CHECK(propose_density(pool, other, {from, from}) == nullptr);
    CHECK(propose_density_tail(pool, other, from) == nullptr);
  }
  std::erase_if(inputs.assumptions, [](const Assumption& one) { return one.kind() == "buthe-smoothing"; });
  CHECK(certainly_lt(proposed("1000", inputs), ball("1e-8")));
}

TEST_CASE("density checks each hypothesis") {
  CHECK(cell().refusal() == "accepted");
  CHECK(find_rule("density")->unrefereed);
  CHECK(needs_each_assumption(cell()));
  CHECK(cell({{"bound", "4.655e-15"}}).refuses("stated bound is below"));
  CHECK(cell({{"slope", "0.0061"}}).refusal() == "accepted");
  CHECK(cell({{"slope", "0.0062"}}).refuses("stated bound is below"));
  CHECK(cell({}, "3000", "inf").refuses("must be finite"));

  const Params loose{{"bound", "1e300"}};
  CHECK(cell({{"log_T", "20"}, {"bound", "1e300"}}, "50", "60").refuses("log x > 50"));
  CHECK(cell({{"log_T", "20"}, {"bound", "1e300"}}, "50.001", "60").refusal() == "accepted");
  // log(3 * 3000) = 9.105 and log(3 * 3100) = 9.138.
  CHECK(cell({{"log_T", "9.13"}, {"bound", "1e300"}}).refuses("T > 3 log x"));
  CHECK(cell({{"log_T", "9.14"}, {"bound", "1e300"}}).refusal() == "accepted");
  CHECK(cell({{"log_T", "1498.91"}, {"bound", "1e300"}}).refuses("T < sqrt(x)/3"));
  CHECK(cell({{"log_T", "1498.9"}, {"bound", "1e300"}}).refusal() == "accepted");
  CHECK(cell(loose, "3000", "3100", zero_inputs({{"H", "2.99"}})).refuses("H >= 3"));
  CHECK(cell(loose, "3000", "3100", zero_inputs({{"Td", "2.99"}})).refuses("Td >= 3"));
  CHECK(cell(loose, "3000", "3100", zero_inputs({{"T0", "6"}})).refuses("T0 >= 2*pi"));
  CHECK(cell({{"width", "0"}}).refuses("width > 0"));
  CHECK(cell({{"width", "-0.1"}}).refuses("width > 0"));
  CHECK(cell({{"growth", "0.999"}}).refuses("growth >= 1"));
  CHECK(cell({{"panels", "0"}}).refuses("at least 1"));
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
  CHECK_THROWS_AS(cell({{"panels", "1001"}}).apply(), LimitError);
  CHECK_THROWS_AS(tail({{"panels", "1e18"}}).apply(), LimitError);
  CHECK_THROWS_AS(tail({{"A", "1e999999999"}}).apply(), LimitError);
  Rows many;
  for (int i = 0; i <= most_density_rows; ++i) many.push_back({"0.9" + std::to_string(1000 + i), "1", "1"});
  CHECK_THROWS_AS(cell({}, "3000", "3100", zero_inputs({}, many)).apply(), LimitError);
  for (const char* width : {"1e-999999999", "1e9", "1e999999999"}) {
    for (const char* growth : {"1", "1e999999999"}) {
      const Params grid{{"width", width}, {"growth", growth}, {"panels", "1000"}};
      CHECK(cell(grid).refuses("stated bound is below"));
      CHECK(tail(grid).refuses("stated A is below"));
    }
  }
  CHECK(cell({{"log_T", "1e999999999"}}).refuses("T < sqrt(x)/3"));
}

}  // namespace
}  // namespace pntcert::testing
