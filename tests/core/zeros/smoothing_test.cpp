// Figures marked mpmath come from its `quad` at 30 digits, on the integrals as docs/rules/zeros.md first
// states them, with no series.
#include <doctest/doctest.h>

#include <cmath>
#include <fstream>

#include "core/numbers/flint.hpp"
#include "tests/core/zeros/inputs.hpp"
#include "verify/zeros/propose.hpp"
#include "verify/zeros/tune.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/acb_dirichlet.h>
#else
#include <acb_dirichlet.h>
#endif

namespace pntcert::testing {
namespace {

const Params low_sum{{"T0", "100"}, {"S0", "0.5922435112"}};

SmoothingInputs known(const Params& edits = {}) { return smoothing_inputs(assume_from(zero_inputs(edits))); }

Rational exact(const std::string& text) { return Rational::parse(text); }

Ball bound_at(const SmoothingInputs& inputs, const Smoothing& parameters, const std::string& log_x) {
  return smoothing_bound(inputs, parameters, log_range(log_x, log_x)).left;
}

// The bound that the proposer states at one point, once the rule has accepted it.
Ball proposed(const std::string& log_x, const Params& edits = {}) {
  NodePool pool;
  const InputSet inputs = zero_inputs(edits);
  const Node* node = propose_smoothing(pool, inputs, log_range(log_x, log_x));
  REQUIRE(node != nullptr);
  return std::get<Segment>(trial_of(*node).apply()).bound.ball();
}

Trial step(Params params = {}, const std::string& from = "exp(65)", const std::string& to = "inf",
           const Params& edits = {}) {
  params.merge(Params{{"c", "33.24"}, {"alpha", "0.09736"}, {"T", "3e12"}, {"bound", "3.07785e-12"}});
  return trial_of({"smoothing", from, to, params}, zero_inputs(edits),
                  {"zero-free", "zero-density", "explicit-formula"});
}

std::vector<double> first_zeros(long count) {
  const Rational first = 1;
  arb_ptr zeros = _arb_vec_init(count);
  acb_dirichlet_hardy_z_zeros(zeros, &first.raw()->num, count, 40);
  std::vector<double> heights;
  for (long i = 0; i < count; ++i) heights.push_back(arf_get_d(arb_midref(zeros + i), ARF_RND_NEAR));
  _arb_vec_clear(zeros, count);
  return heights;
}

TEST_CASE("the kernel's mass and moment agree with mpmath") {
  for (const auto& row : Rows{{"3", "0", "0.5", "0.19731581029155172371"},
                              {"3", "0.9", "0.018472583413517176012", "0.00086427203165200603767"},
                              {"33.24", "0.09736", "0.28632713791072665923", "0.030395769425485717731"},
                              {"200.5", "0.05", "0.23926936253912797818", "0.0099067244510035741056"}}) {
    const KernelTail kernel = kernel_tail(exact(row[0]), exact(row[1]));
    CHECK(just_above(kernel.mass, row[2], "1e-18", "1e-18"));
    CHECK(just_above(kernel.moment, row[3], "1e-18", "1e-18"));
  }
}

TEST_CASE("the kernel's mass at alpha = 0 encloses one half, with the series' tail") {
  const Precision precision(512);
  for (const int c : {3, 34, 1000}) CHECK(kernel_tail(c, 0).mass.contains(ball("0.5")));
}

TEST_CASE("the weighted sum over zeros lies just above its integral by mpmath") {
  const ZeroCount count = known().count;
  CHECK(just_above(logan_sum(count, exact("33.24"), exact("3e12")), "50.571851436962263875", "1e-13"));
  CHECK(just_above(logan_sum(count, 3, exact("1e10")), "34.320949083169725054", "1e-10"));
  CHECK(just_above(logan_sum(count, 10, exact("2e7")), "15.413126102861649888", "1e-4"));
}

TEST_CASE("the sums over zeros lie above those over Arb's zeros, and near them") {
  const std::vector<double> zeros = first_zeros(900);
  REQUIRE(zeros.back() > 1300);
  const auto sum = [&](double c, double T) {
    double total = 0;
    for (const double gamma : zeros) {
      if (gamma > T) break;
      const double z = c * std::sqrt(1 - gamma * gamma / (T * T));
      total += (c == 0 ? 1 : c / std::sinh(c) * std::sinh(z) / z) / gamma;
    }
    return Ball::from_double(total);
  };
  for (const Params& edits : {low_sum, Params{{"T0", "1000"}, {"S0", "2.0286569752"}}}) {
    const ZeroCount count = known(edits).count;
    CHECK(certainly_lt(abs(sum(0, count.T0.approximate()) - Ball(count.S0)), ball("1e-9")));
    for (const int T : {1, 15, 99, 100, 101, 300, 999, 1000, 1001, 1300}) {
      CAPTURE(T);
      const Ball plain = reciprocal_sum(count, log(Ball(T)));
      CHECK(certainly_gt(plain, sum(0, T)));
      // The allowance for the error in N(t) is about 21/T0.
      if (T >= count.T0) CHECK(certainly_lt(plain, sum(0, T) + 23 / Ball(count.T0)));
      for (const int c : {3, 12, 40}) CHECK(certainly_gt(logan_sum(count, c, T), sum(c, T)));
    }
  }
  CHECK(certainly_lt(logan_sum(known(low_sum).count, 3, 1300), sum(3, 1300) + ball("0.23")));
}

TEST_CASE("the smoothing's bound agrees with the theorem in mpmath") {
  CHECK(just_above(bound_at(known(), {exact("33.24"), exact("0.09736"), exact("3e12")}, "65"),
                   "3.0778453355343787015e-12", "1e-13"));
  // Here the smallest terms count too.
  CHECK(just_above(bound_at(known(low_sum), {3, exact("0.2"), 100000}, "13"), "0.20642452099006761390",
                   "1e-8"));
}

TEST_CASE("the tuned smoothing meets a floating-point prototype's optimum from both sides") {
  CHECK(just_above(proposed("44"), "1.71321e-8", "5e-6", "5e-6"));
  CHECK(just_above(proposed("65"), "3.07784e-12", "5e-6", "5e-6"));
  CHECK(just_above(proposed("100"), "2.00821e-12", "5e-6", "5e-6"));
  CHECK(just_above(proposed("1000"), "1.59060e-12", "5e-6", "5e-6"));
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
      CHECK(just_above(proposed(log_x), line.substr(0, line.find(',')), "0", "0.005"));
      ++rows;
    }
  }
  CHECK(rows == 154);
}

TEST_CASE("no nearby parameters beat the tuned ones") {
  std::mt19937 random(1);
  for (const char* H : {"1e9", "3e12", "1e30"}) {
    const SmoothingInputs inputs = known({{"H", H}});
    for (const int L : {40, 44, 52, 57, 58, 70, 140, 700, 2050, 1000000}) {
      const Smoothing tuned = tune_smoothing(inputs, L);
      const Ball least = bound_at(inputs, tuned, std::to_string(L)) * (1 - ball("1e-7"));
      for (int i = 0; i < 24; ++i) {
        const double reach = std::pow(10.0, -1 - i % 4);
        const auto moved = [&](const Rational& value) {
          return value * exact(text_of(1 + uniform(random, -reach, reach)));
        };
        const Smoothing other{moved(tuned.c), moved(tuned.alpha), std::min(inputs.H, moved(tuned.T))};
        INFO("H = ", std::string(H), ", L = ", L);
        CHECK(certainly_gt(bound_at(inputs, other, std::to_string(L)), least));
      }
    }
  }
}

TEST_CASE("a smoothing segment lies above the theorem inside its cell") {
  std::mt19937 random(2);
  const SmoothingInputs inputs = known(low_sum);
  for (int i = 0; i < 60; ++i) {
    // Small x and T make the terms that lack a convex logarithm as large as they can be.
    const double L0 = uniform(random, 14, i % 2 == 0 ? 16 : 70), L1 = L0 + std::exp(uniform(random, -3, 6));
    const double c = uniform(random, 3, 35), T = 1001 * c * std::exp(uniform(random, 0, (L0 - 14) / 4));
    const Smoothing parameters{exact(text_of(c)), exact(text_of(uniform(random, 0, 0.4))), exact(text_of(T))};
    const Range cell = log_range(text_of(L0), text_of(L1));
    const EndValues ends = smoothing_bound(inputs, parameters, cell);
    const Segment segment = Segment::above(PrimeFunction::psi, cell, ends.left, ends.right);
    for (const double share : {0.0, 0.01, 0.1, 0.5, 0.9, 1.0}) {
      const std::string L = text_of(L0 + share * (L1 - L0));
      CHECK(certainly_ge(segment.at(ball(L)), bound_at(inputs, parameters, L)));
    }
  }
}

TEST_CASE("the smoothing's proposer follows the inputs") {
  // Far out the bound is about 4.6/H, times a factor that grows as sqrt(log H).
  CHECK(just_above(proposed("1000", {{"H", "3e13"}}), "1.59e-13", "0.06"));
  CHECK(just_above(proposed("1000", {{"H", "1e5"}}), "3e-5", "0.1"));
  CHECK(certainly_lt(proposed("3000", {{"H", "1e400"}}), ball("1e-280")));
  for (const Params& edits : {Params{{"S0", "12"}}, Params{{"q1", "1e4"}}, Params{{"q2", "1e5"}},
                              Params{{"q3", "1e5"}}, Params{{"T0", "1e5"}}}) {
    CHECK(certainly_gt(proposed("44", edits), ball("1.72e-8")));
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

TEST_CASE("smoothing checks each hypothesis") {
  CHECK(step().refusal() == "accepted");
  CHECK_FALSE(find_rule("smoothing")->unrefereed);
  CHECK(needs_each_assumption(step()));
  CHECK(step({{"c", "2.999"}, {"bound", "1"}}).refuses("c >= 3"));
  CHECK(step({{"c", "3"}, {"alpha", "0"}, {"bound", "1"}}).refusal() == "accepted");
  CHECK(step({{"alpha", "-0.001"}, {"bound", "1"}}).refuses("alpha >= 0"));
  CHECK(step({{"alpha", "1"}}).refuses("alpha < 1"));
  CHECK(step({{"T", "33240"}, {"bound", "1"}}).refuses("c/T < 0.001"));
  CHECK(step({{"T", "0"}}).refuses("c/T < 0.001"));
  CHECK(step({{"T", "3000000000000.001"}}).refuses("T <= H"));
  CHECK(step({}, "exp(65)", "inf", {{"H", "2.9e12"}}).refuses("T <= H"));
  CHECK(step({}, "100").refuses("x0 >= 100"));
  CHECK(step({{"bound", "1"}}, "1.7e12").refuses("B0 > 1"));
  CHECK(step({{"bound", "1"}}, "1.71e12").refusal() == "accepted");
  CHECK(step({{"bound", "1"}}, "exp(65)", "inf", {{"T0", "6.28"}}).refuses("T0 >= 2*pi"));
  CHECK(step({{"bound", "3.07784e-12"}}).refuses("stated bound is below"));
  CHECK(step({{"slope", "0.1"}}, "exp(65)", "exp(66)").refusal() == "accepted");
  CHECK(step({{"slope", "0.11"}}, "exp(65)", "exp(66)").refuses("stated bound is below"));
  CHECK(step({{"slope", "1e-9"}}).refuses("must be flat"));
}

TEST_CASE("the corrected smoothing has the corrected terms, and one more hypothesis") {
  // At c = 3 and T = 5000 every changed term shows. The difference is from the two formulas, in doubles.
  SmoothingInputs inputs = known({{"q1", "0.10076"}, {"q2", "0.2446"}, {"q3", "8.08344"}});
  const Ball printed = bound_at(inputs, {3, 0, 5000}, "14");
  inputs.corrected = true;
  CHECK(just_above(bound_at(inputs, {3, 0, 5000}, "14") - printed, "0.25388090706816", "1e-12", "1e-12"));

  const auto corrected = [](const Params& params) {
    Trial trial = step(params);
    trial.step.rule = "smoothing-corrected";
    trial.assumptions.back() = assumption("buthe-smoothing-corrected");
    return trial;
  };
  CHECK(corrected({}).refuses("stated bound is below"));
  CHECK(needs_each_assumption(corrected({{"bound", "3.4e-12"}})));
  CHECK(corrected({{"c", "3"}, {"T", "5000"}, {"bound", "1"}}).refusal() == "accepted");
  CHECK(corrected({{"c", "3"}, {"T", "4999.9"}, {"bound", "1"}}).refuses("T >= 5000"));
  CHECK(corrected({{"T", "3.1e12"}, {"bound", "1"}}).refuses("T <= H"));
  Trial misnamed = step({{"bound", "1"}});
  misnamed.step.rule = "smoothing-corrected";
  CHECK(misnamed.refuses("buthe-smoothing-corrected"));
}

// At T = 10^8, pi/(T - 1) = 3.14159269e-8 and C = 42.8861737. At log x = 40 the bound is 1.19810920e-7, and
// by 41 it has fallen by the factor exp(0.34290834). All are from the statement, in doubles.
Trial extremal(const std::string& rule, Params params, const std::string& from = "exp(40)",
               const std::string& to = "inf") {
  params.merge(Params{{"T", "1e8"}});
  return {{rule, from, to, params},
          {},
          {assumption("chirre-helfgott"), assumption("rh-height", {{"H", "1e12"}})}};
}

TEST_CASE("Chirre and Helfgott's rules check each hypothesis") {
  for (const auto& [rule, loose] :
       {std::pair{"chirre-helfgott", Params{{"bound", "1"}}},
        std::pair{"chirre-helfgott-sum", Params{{"flat", "1"}, {"falling", "1000"}}}}) {
    const auto with = [name = rule, params = loose](const std::string& T, const std::string& from) {
      Trial trial = extremal(name, params, from);
      trial.step.params["T"] = T;
      return trial;
    };
    CHECK_FALSE(find_rule(rule)->unrefereed);
    CHECK(with("1e7", "1000000000.1").refusal() == "accepted");
    CHECK(with("1e12", "1.001e12").refusal() == "accepted");
    CHECK(needs_each_assumption(with("1e8", "1e10")));
    CHECK(with("9999999", "1e10").refuses("T >= 10^7"));
    CHECK(with("1e7", "1e9").refuses("x > 10^9"));
    CHECK(with("1e12", "1e12").refuses("x > T"));
    Trial higher = with("1000000000001", "1e20");
    CHECK(higher.refuses("T <= H"));
    higher.assumptions.back() = assumption("riemann-hypothesis");
    CHECK(higher.refusal() == "accepted");
  }
}

TEST_CASE("Chirre and Helfgott's rules give just what the corollary does") {
  CHECK(extremal("chirre-helfgott", {{"bound", "1.1981092e-7"}}).refusal() == "accepted");
  CHECK(extremal("chirre-helfgott", {{"bound", "1.198109194e-7"}}).refuses("is below"));
  const auto sloped = [](const char* slope) {
    return extremal("chirre-helfgott", {{"bound", "1.1981092e-7"}, {"slope", slope}}, "exp(40)", "exp(41)");
  };
  CHECK(sloped("0.342908").refusal() == "accepted");
  CHECK(sloped("0.342909").refuses("is below"));
  const auto sum = [](const char* flat, const char* falling) {
    return extremal("chirre-helfgott-sum", {{"flat", flat}, {"falling", falling}});
  };
  CHECK(std::get<Inequality>(sum("3.1415927e-8", "42.8862").apply()).statement.text() ==
        parse_statement(
            "abs(sum(Lambda(n)/n, n <= x) - log(x) + euler_gamma) <= 3.1415927e-8 + 42.8862/sqrt(x)")
            .text());
  CHECK(sum("3.14159268e-8", "42.8862").refuses("is below"));
  CHECK(sum("3.1415927e-8", "42.8861").refuses("is below"));
}

TEST_CASE("the Riemann hypothesis is assumed only above the verified height") {
  const InputSet inputs{"",
                        "",
                        {assumption("chirre-helfgott"), assumption("rh-height", {{"H", "3e12"}}),
                         assumption("riemann-hypothesis")}};
  NodePool pool;
  for (const auto& [L, kind] : {std::pair{"21", "rh-height"},
                                {"55", "rh-height"},
                                {"70", "riemann-hypothesis"},
                                {"1e9", "riemann-hypothesis"}}) {
    for (const Node* node : {propose_from_zeros(pool, inputs, log_range(L, "inf")).at(0),
                             propose_lambda_sum(pool, inputs, log_range(L, "inf"))}) {
      REQUIRE(node != nullptr);
      CHECK(node->assumes.back()->kind() == kind);
      CHECK(trial_of(*node).refusal() == "accepted");
    }
  }
  CHECK(propose_from_zeros(pool, inputs, log_range("20", "30")).empty());
}

TEST_CASE("smoothing ends on absurd parameters") {
  CHECK_THROWS_AS(step({{"c", "1000.1"}}).apply(), LimitError);
  CHECK_THROWS_AS(step({{"c", "1e9000"}, {"T", "1e9999"}}, "exp(65)", "inf", {{"H", "1e9999"}}).apply(),
                  LimitError);
  CHECK_THROWS_AS(step({{"T", "1e999999999"}}).apply(), LimitError);
  CHECK(step({{"c", "1000"}, {"alpha", "0.999999"}}).refuses("B0 > 1"));
  CHECK(step({{"alpha", "1e-9999"}}).refuses("stated bound is below"));
  CHECK(step({{"slope", "1e999999999"}}, "exp(65)", "exp(9e14)").refuses("stated bound is below"));
}

}  // namespace
}  // namespace pntcert::testing
