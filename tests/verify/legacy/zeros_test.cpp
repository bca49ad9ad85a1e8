// Figures marked mpmath come from its `quad`, on the integrals as the manual first states them, with no
// series and no grid.
#include <doctest/doctest.h>

#include <cmath>
#include <fstream>
#include <random>
#include <string>

#include "certs/legacy/zeros.hpp"
#include "tests/core/legacy/density_steps.hpp"
#include "tests/core/zeros/synthetic.hpp"
#include "verify/legacy/zeros.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert::testing {
namespace {

// The bound that the proposer states at one point, once the rule has accepted it.
Ball proposed_smoothing(const std::string& log_x, const Params& edits = {}) {
  NodePool pool;
  const InputSet inputs = zero_inputs(edits);
  const Node* node = propose_smoothing(pool, inputs, log_range(log_x, log_x));
  REQUIRE(node != nullptr);
  return std::get<Segment>(trial_of(*node).apply()).bound.ball();
}

// The segment that the rule concludes from the proposer's step.
Segment proposed_density(const InputSet& inputs, const std::string& from, const std::string& to) {
  NodePool pool;
  const Node* node = propose_density(pool, inputs, log_range(from, to));
  REQUIRE(node != nullptr);
  return std::get<Segment>(trial_of(*node).apply());
}

Ball proposed_density(const std::string& log_x, const InputSet& inputs = zero_inputs()) {
  return proposed_density(inputs, log_x, log_x).bound.ball();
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

TEST_CASE("the tuned smoothing meets a floating-point prototype's optimum from both sides") {
  CHECK(just_above(proposed_smoothing("44"), "1.71321e-8", "5e-6", "5e-6"));
  CHECK(just_above(proposed_smoothing("65"), "3.07784e-12", "5e-6", "5e-6"));
  CHECK(just_above(proposed_smoothing("100"), "2.00821e-12", "5e-6", "5e-6"));
  CHECK(just_above(proposed_smoothing("1000"), "1.59060e-12", "5e-6", "5e-6"));
}

TEST_CASE("the tuned smoothing proves Tables 2 and 3 of FKS2 from 10^19 to exp(2050), within 0.5%") {
  int rows = 0;
  for (const auto& [name, column] : {std::pair{"table2.csv", 4}, std::pair{"table3.csv", 1}}) {
    std::ifstream file(std::string(PNTCERT_SOURCE_DIR "/data/tables/") + name);
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with('#') || line.starts_with("log_x") || line.starts_with("37,")) continue;
      const std::string log_x = line.substr(0, line.find(','));
      if (log_range(log_x, "inf").from.approximate_log() > 2050) break;
      for (int i = 0; i < column; ++i) line.erase(0, line.find(',') + 1);
      CAPTURE(log_x);
      CHECK(just_above(proposed_smoothing(log_x), line.substr(0, line.find(',')), "0", "0.005"));
      ++rows;
    }
  }
  CHECK(rows == 154);
}

TEST_CASE("the smoothing's proposer follows the inputs") {
  // Far out the bound is about 4.6/H, times a factor that grows as sqrt(log H).
  CHECK(just_above(proposed_smoothing("1000", {{"H", "3e13"}}), "1.59e-13", "0.06"));
  CHECK(just_above(proposed_smoothing("1000", {{"H", "1e5"}}), "3e-5", "0.1"));
  CHECK(certainly_lt(proposed_smoothing("3000", {{"H", "1e400"}}), ball("1e-280")));
  for (const Params& edits : {Params{{"S0", "12"}}, Params{{"q1", "1e4"}}, Params{{"q2", "1e5"}},
                              Params{{"q3", "1e5"}}, Params{{"T0", "1e5"}}}) {
    CHECK(certainly_gt(proposed_smoothing("44", edits), ball("1.72e-8")));
  }

  NodePool pool;
  const InputSet inputs = zero_inputs();
  const Node* unbounded = propose_smoothing(pool, inputs, log_range("44", "inf"));
  const Node* sloped = propose_smoothing(pool, inputs, log_range("44", "45"));
  CHECK(trial_of(*unbounded).refusal() == "accepted");
  CHECK(trial_of(*sloped).refusal() == "accepted");
  CHECK(unbounded->segment().bound == sloped->segment().bound);
  CHECK(certainly_lt(sloped->segment().at(45), ball("1.13e-8")));
  CHECK(propose_smoothing(pool, inputs, range("2", "100")) == nullptr);
  CHECK(propose_smoothing(pool, zero_inputs({{"H", "100"}}), log_range("44", "45")) == nullptr);
  CHECK(propose_smoothing(pool, InputSet{}, log_range("44", "45")) == nullptr);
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
    CHECK(just_above(proposed_density(row[0], inputs), row[2], row[1] == "3e12" ? "2e-4" : "3e-4"));

    const DensityInputs known = density_inputs(assume_from(inputs));
    const Ball L = ball(row[0]), log_T = 4 * sqrt(L / Ball(known.R));
    std::mt19937 random(3);
    for (int i = 0; i < 20; ++i) {
      CHECK(certainly_ge(2 * density_sum(known, random_grid(random), log_T, L), ball(row[2])));
    }
  }
}

TEST_CASE("density meets a floating-point prototype from both sides, and beats Table 3 of FKS2") {
  CHECK(just_above(proposed_density("6000"), "1.2551e-22", "3e-4", "5e-5"));
  CHECK(just_above(proposed_density("10000"), "1.2642e-30", "3e-4", "5e-5"));
  for (const auto& row : Rows{{"2075", "1.5485e-12"},
                              {"4500", "5.5050e-19"},
                              {"7000", "8.5161e-25"},
                              {"100000", "7.7824e-109"},
                              {"1e8", "1.7060e-3669"}}) {
    CHECK(just_above(proposed_density(row[0]), row[1], "0", "0.1"));
  }
}

TEST_CASE("a density segment lies above the bounds at points inside its cell, and near them") {
  const InputSet inputs = zero_inputs();
  for (const double L0 : {2100.0, 4000.0, 1e6, 1e12}) {
    const Segment wide = proposed_density(inputs, text_of(L0), text_of(2 * L0));
    CHECK(certainly_lt(wide.at(ball(text_of(2 * L0))), proposed_density(text_of(2 * L0)) * ball("1.0003")));
    for (const double share : {1.01, 1.3, 1.7, 1.99}) {
      const std::string L = text_of(L0 * share);
      CHECK(certainly_ge(wide.at(ball(L)), proposed_density(L) * ball("0.9998")));
    }
  }
  CHECK(certainly_lt(proposed_density(inputs, "5870", "5890").at(5880),
                     proposed_density("5880") * ball("1.0001")));
}

TEST_CASE("the most harmful synthetic zeros come close to the density bound and stay below it") {
  const InputSet inputs = zero_inputs();
  SyntheticZeros zeros(density_inputs(assume_from(inputs)));
  for (const double L : {2100.0, 3000.0, 4600.0, 5880.0, 1e4, 1e5, 1e8}) {
    zeros.fill_edge(L);
    const double share = (zeros.error(L) / proposed_density(text_of(L))).approximate();
    CAPTURE(L);
    CHECK(share < 1);
    CHECK(share > 0.9);
  }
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
  const Ball published = proposed_density("10000");
  // The bound goes as exp(-2 sqrt(L/R)), which is 277.8 times smaller for R = 4.896, and as v^3.
  CHECK(just_above(published / proposed_density("10000", zero_inputs({{"R", "4.896"}})), "200", "0.2"));
  CHECK(proposed_tail("10000", zero_inputs({{"R", "4.896"}})).R == Rational::parse("4.896"));
  CHECK(certainly_gt(proposed_density("10000", zero_inputs({{"Td", "1e40"}})), 5 * published));
  CHECK(just_above(proposed_density("10000", zero_inputs({}, {{"0.5", "34.8388", "4.335"}})) / published, "2",
                   "1e-4", "1e-4"));

  // Rows left of 0.9 change nothing.
  Rows longer = published_rows();
  longer.insert(longer.begin(), {"0.6", "1000", "1000"});
  CHECK(proposed_density("10000", zero_inputs({}, longer)).overlaps(published));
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
  CHECK(certainly_lt(proposed_density("1000", inputs), ball("1e-8")));
}

}  // namespace
}  // namespace pntcert::testing
