// Figures marked "doubles" come from a separate evaluation of the formulas of docs/rules/density.md, with the
// derivatives written out by hand.
#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "tests/core/zeros/general_steps.hpp"
#include "tests/core/zeros/smoothing_steps.hpp"

namespace pntcert::testing {
namespace {

std::vector<Assumption> two_regions(const Assumption& count = estimate(), const Params& values = {}) {
  return beside({region(classical_width), region(littlewood_width, "exp(44.5)", "inf", "second"), count},
                values);
}

Trial cell(Params params = {}, const std::vector<Assumption>& assumptions = two_regions(),
           const std::string& from = "exp(12000)", const std::string& to = "exp(12100)") {
  params.merge(
      Params{{"log_T", "100"}, {"delta", "0.009"}, {"left", "28 3 40 20 60 1 80 1 110"}, {"bound", "1"}});
  return {{"density-cell", from, to, params}, {}, assumptions};
}

Trial curve(Params params, const std::vector<Assumption>& assumptions, const std::string& from) {
  params.merge(Params{{"region", "main"}, {"grid", "28"}, {"A", "1e9"}, {"a", "2.7"}});
  return {{"density-curve", from, "inf", params}, {}, assumptions};
}

Trial korobov(Params params = {}, const std::vector<Assumption>& more = {region(korobov_width), estimate()},
              const std::string& from = "exp(1e7)") {
  params.merge(Params{{"d", "0.198"}, {"h", "0.5"}, {"B", "9/5"}});
  return curve(params, beside(more), from);
}

Trial littlewood(Params params = {}) {
  params.merge(Params{{"d", "0.26"}, {"B", "1.64"}, {"a", "2.8"}});
  return curve(params, beside({region(littlewood_width), estimate()}), "exp(1e5)");
}

Trial half_plane(Params params = {}, const std::string& width = "1 - 7/8",
                 const std::string& from = "exp(100)") {
  params.merge(Params{{"d", "0.125"}, {"B", "2"}, {"a", "0"}});
  return curve(params, beside({region(width)}), from);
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

TEST_CASE("the corrected smoothing has the corrected terms, and one more hypothesis") {
  // At c = 3 and T = 5000 every changed term shows. The difference is from the two formulas, in doubles.
  const SmoothingInputs inputs = known({{"q1", "0.10076"}, {"q2", "0.2446"}, {"q3", "8.08344"}});
  const Ball printed = printed_at(inputs, {3, 0, 5000}, "14");
  CHECK(just_above(corrected_at(inputs, {3, 0, 5000}, "14") - printed, "0.25388090706816", "1e-12", "1e-12"));

  const auto corrected = [](const Params& params) {
    Trial trial = smoothing_step(params);
    trial.step.rule = "smoothing-corrected";
    trial.assumptions.back() = assumption("buthe-smoothing-corrected");
    return trial;
  };
  CHECK(corrected({}).refuses("stated bound is below"));
  CHECK(needs_each_assumption(corrected({{"bound", "3.4e-12"}})));
  CHECK(corrected({{"c", "3"}, {"T", "5000"}, {"bound", "1"}}).refusal() == "accepted");
  CHECK(corrected({{"c", "3"}, {"T", "4999.9"}, {"bound", "1"}}).refuses("T >= 5000"));
  CHECK(corrected({{"T", "3.1e12"}, {"bound", "1"}}).refuses("T <= H"));
  Trial misnamed = smoothing_step({{"bound", "1"}});
  misnamed.step.rule = "smoothing-corrected";
  CHECK(misnamed.refuses("buthe-smoothing-corrected"));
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

TEST_CASE("density-cell gives the formula of its specification") {
  // In doubles: 3.55349213e-34 at the left end, and a slope of 0.00389848082.
  CHECK(passes(cell({{"bound", "3.5534922e-34"}, {"slope", "0.00389848"}})));
  CHECK(cell({{"bound", "3.5534921e-34"}}).refuses("stated bound is below"));
  CHECK(cell({{"bound", "3.5534922e-34"}, {"slope", "0.00389849"}}).refuses("stated bound is below"));
  CHECK(cell({{"bound", "3.5534922e-34"}, {"right", "28 1 110"}}).refuses("stated bound is below"));
  CHECK(find_rule("density-cell")->unrefereed);

  // The older kinds say the same as a region and an estimate.
  const std::vector<Assumption> older =
      beside({assumption("zero-free", {{"R", "5.558691"}}), region(littlewood_width, "exp(44.5)"),
              assumption("zero-density", {{"Td", "3e12"}}, {{"0.8", "1", "1"}, {"0.9", "17", "2"}})});
  CHECK(passes(cell({{"bound", "3.5534922e-34"}}, older)));
  CHECK(cell({{"bound", "3.5534921e-34"}}, older).refuses("stated bound is below"));
}

TEST_CASE("density-cell uses an assumption only within its range") {
  const Params sharp{{"bound", "3.5534922e-34"}};
  const auto with_second = [&](const std::string& from, const std::string& to) {
    return cell(sharp,
                beside({region(classical_width), region(littlewood_width, from, to, "second"), estimate()}));
  };
  CHECK(with_second("exp(48.5)", "inf").refuses("stated bound is below"));
  CHECK(with_second("exp(44.5)", "exp(49.5)").refuses("stated bound is below"));
  CHECK(cell(sharp, two_regions(estimate(carlson_count, {{"Td", "1e30"}}))).refuses("stated bound is below"));
  CHECK(cell(sharp, two_regions(estimate(carlson_count, {{"high", "0.993"}})))
            .refuses("stated bound is below"));
  CHECK(cell({}, two_regions(estimate(carlson_count, {{"low", "0.9911"}})))
            .refuses("no density estimate applies"));
  CHECK(cell({}, two_regions(estimate("log(sigma - 0.995)^2"))).refuses("no density estimate applies"));
  CHECK(cell({}, beside({region(classical_width)})).refuses("no density estimate applies"));
}

TEST_CASE("density-cell checks each hypothesis") {
  const std::vector<Assumption> clear = beside({region("1/8")});
  const auto plain = [&](const Params& params, const std::string& from, const std::string& to) {
    return cell(params, clear, from, to);
  };
  Trial bare = cell({{"bound", "1e99"}}, beside({}));
  CHECK(needs_each_assumption(bare));
  CHECK(passes(plain({{"log_T", "18.9"}, {"delta", "0.125"}, {"bound", "14"}}, "exp(40)", "exp(41)")));
  CHECK(plain({{"log_T", "18.9"}}, "exp(39.999)", "exp(41)").refuses("log x >= 40"));
  CHECK(plain({{"log_T", "19.001"}}, "exp(40)", "exp(41)").refuses("log T <= log(x)/2 - 1"));
  CHECK(plain({{"log_T", "3.93"}}, "exp(40)", "exp(41)").refuses("T > max(51, log x)"));
  CHECK(cell({{"log_T", "9.4"}}).refuses("T > max(51, log x)"));
  CHECK(plain({}, "exp(12000)", "inf").refuses("must be bounded"));
  CHECK(cell({{"delta", "0"}}).refuses("0 < delta <= 1/2"));
  CHECK(cell({{"delta", "0.501"}}, beside({region("0.6")})).refuses("0 < delta <= 1/2"));
  CHECK(cell({{"log_T", "110"}}).refuses("end above log T"));
  CHECK(cell({{"right", "28 1 100"}}).refuses("end above log T"));
  CHECK(cell({{"left", "28.73 1 110"}}).refuses("at or below log H"));
  CHECK(cell({{"right", "28.73 1 110"}}).refuses("at or below log H"));
  CHECK(cell({}, two_regions(estimate(), {{"T0", "2.9"}})).refuses("T0 >= 3"));
  CHECK(cell({}, beside({region("1/(5*u) - 3/u^2"), estimate()})).refuses("defined and convex"));
  CHECK(passes(cell({{"bound", "1e9"}}, beside({region("1/(5*u) - 3/u^2", "exp(46.5)"), estimate()}))));

  // A panel is empty only if the width is large enough at its end, and does not rise there.
  CHECK(plain({{"delta", "0.1251"}}, "exp(12000)", "exp(12100)").refuses("no density estimate applies"));
  CHECK(cell({{"left", "28 1 110"}, {"delta", "0.1"}}, beside({region("u/1000")}))
            .refuses("no density estimate applies"));

  for (const auto& [grid, reason] : {std::pair{"28 1", "end with a point"},
                                     {"0 1 110", "positive"},
                                     {"28 0 110", "at least 1"},
                                     {"28 1.5 110", "whole"},
                                     {"28 1 28 1 110", "must increase"}}) {
    CHECK(cell({{"left", grid}}).refuses(reason));
  }
  CHECK_THROWS_AS(cell({{"left", "28  110"}}).apply(), InputError);
  CHECK_THROWS_AS(cell({{"left", ""}}).apply(), InputError);
  CHECK_THROWS_AS(cell({{"left", "28 2000 50 1 110"}}).apply(), LimitError);
}

TEST_CASE("with start = H, a region that starts at the verified height serves the whole grid") {
  const auto from = [](const std::string& height, Params params) {
    params.merge(Params{{"delta", "0.125"}, {"bound", "1e-38"}});
    return cell(params, beside({region("1/8", height)}));
  };
  CHECK(passes(from("3e12", {{"start", "H"}})));
  CHECK(from("3e12", {}).refuses("no density estimate applies"));
  CHECK(from("3000000000000.1", {{"start", "H"}}).refuses("no density estimate applies"));
  CHECK(from("3e12", {{"start", "28"}}).refuses("can only be H"));
  CHECK(passes(korobov({{"start", "H"}}, {region(korobov_width, "3e12"), estimate()})));
  CHECK(korobov({}, {region(korobov_width, "3e12"), estimate()}).refuses("grid must reach"));
  CHECK(korobov({{"start", "H"}}, {region(korobov_width, "3.1e12"), estimate()}).refuses("grid must reach"));
}

TEST_CASE("density-curve gives the formula of its specification") {
  // The least A, in doubles: 0.06307637, 5.2141 and 0.1337847.
  CHECK(passes(korobov({{"A", "0.063077"}})));
  CHECK(korobov({{"A", "0.063076"}}).refuses("stated A is below"));
  CHECK(passes(littlewood({{"A", "5.215"}})));
  CHECK(littlewood({{"A", "5.213"}}).refuses("stated A is below"));
  CHECK(passes(half_plane({{"A", "0.133785"}})));
  CHECK(half_plane({{"A", "0.133784"}}).refuses("stated A is below"));
  CHECK(find_rule("density-curve")->unrefereed);

  const std::string omega =
      "(0.198*log(x)^0.6*log(log(x))^(-0.2)*(1 + (1/15*log(log(log(x))) + 0.5)/log(log(x))))";
  CHECK(std::get<Inequality>(korobov({{"A", "2"}}).apply()).statement.text() ==
        parse_statement("E_psi(x) <= 2*log(x)^1.8*exp(2.7*" + omega + "^2/log(x) - " + omega + ")").text());
}

TEST_CASE("density-curve checks its main region") {
  const auto shaped = [](const std::string& width) { return korobov({}, {region(width), estimate()}); };
  CHECK(korobov({{"region", "other"}}).refuses("one that the step assumes"));
  CHECK(korobov({}, {region(korobov_width, "3", "exp(1e14)"), estimate()}).refuses("reach infinity"));
  for (const char* width : {"1/(u + 1)", "-1/u", "1/(pi*u)", "1/sqrt(u)", "u^(-1/e)", "(2*u)^(-1)"})
    CHECK(shaped(width).refuses("monomial"));
  for (const char* width : {"u/1000", "u^(-1.01)"}) CHECK(shaped(width).refuses("0 <= p <= 1"));
  for (const char* width : {"log(u)/u^0.9", "1/u/log(u)^1.1", "1/log(u)"})
    CHECK(shaped(width).refuses("-p <= q <= 1"));

  // Below its start, another region must keep the zeros from being near: delta is 1.95e-4 here.
  const Assumption late = region(korobov_width, "exp(900)"),
                   early = region(classical_width, "3", "inf", "early");
  CHECK(korobov({}, {late, early, estimate()}).refuses("grid must reach"));
  CHECK(korobov({{"grid", "2.9"}}).refuses("grid must reach"));
  CHECK(korobov({{"grid", "901"}}, {late, early, estimate()}).refuses("at or below log H"));
  CHECK(passes(korobov({{"grid", "28 1 901"}}, {late, early, estimate()})));
  CHECK(korobov({{"grid", "28 1 901"}}, {late, estimate()}).refuses("must be empty"));
  CHECK(korobov({{"grid", "28 1 1000"}}, {late, early, estimate()}).refuses("must be empty"));
}

TEST_CASE("density-curve checks its parameters") {
  // In doubles, the limits are d = 0.198276769, h = 0.5251365 and a = 2.674996 here, and B = 1.630288 there.
  CHECK(passes(korobov({{"d", "0.19827676"}})));
  CHECK(korobov({{"d", "0.19827677"}}).refuses("d is too large"));
  CHECK(passes(korobov({{"h", "0.52513"}, {"a", "2.675"}})));
  CHECK(korobov({{"h", "0.52514"}}).refuses("h is too large"));
  CHECK(korobov({{"a", "2.6749"}}).refuses("a is below"));
  CHECK(korobov({{"B", "1.7999"}}).refuses("B is below"));
  CHECK(passes(littlewood({{"B", "1.6303"}, {"d", "0.264"}})));
  CHECK(littlewood({{"B", "1.6302"}}).refuses("B is below"));
  CHECK(littlewood({{"d", "0.2642"}}).refuses("d is too large"));
  CHECK(littlewood({{"h", "0.1"}}).refuses("h = 0 unless"));
  CHECK(half_plane({{"d", "0.12500001"}}).refuses("d is too large"));
  CHECK(half_plane({{"B", "1.999"}}).refuses("B is below"));
  CHECK(half_plane({{"d", "0.491"}}, "1/2").refuses("delta <= 0.49"));
  CHECK(half_plane({{"d", "0.092"}}).refuses("omega >= 2 log log x"));
  CHECK(half_plane({{"d", "0.4"}}, "1/2", "exp(39.9)").refuses("log x >= 40"));
  for (const Params& params : {Params{{"d", "0"}}, Params{{"h", "-0.1"}}, Params{{"a", "-1"}}}) {
    CHECK(korobov(params).refuses("d > 0, h >= 0 and a >= 0"));
  }
  Trial bare = half_plane();
  bare.assumptions.erase(bare.assumptions.begin());
  CHECK(needs_each_assumption(bare));
}

TEST_CASE("density-curve checks its density estimate") {
  const auto counted = [](const std::string& count, const Params& values = {}) {
    return korobov({}, {region(korobov_width), estimate(count, values)});
  };
  CHECK(korobov({}, {region(korobov_width)}).refuses("exactly one density estimate"));
  CHECK(korobov({}, {region(korobov_width), estimate(), estimate("1")})
            .refuses("exactly one density estimate"));
  CHECK(counted(carlson_count, {{"low", "0.9999"}}).refuses("must hold for 1 - delta"));
  CHECK(counted(carlson_count, {{"high", "0.99999"}}).refuses("must hold for 1 - delta"));
  CHECK(counted(carlson_count, {{"Td", "1e800"}}).refuses("from T = exp(omega)"));
  CHECK(counted("T^(1.001 - sigma)").refuses("at most 0 at sigma = 1"));
  CHECK(counted("T^(pi*(1 - sigma))").refuses("exact at sigma = 1"));
  CHECK(counted("log(T)/(1 - sigma)").refuses("must be defined"));
  CHECK(counted("log(T)^4").refuses("B is below"));
  CHECK(counted("T^(2*(1 - sigma))*T^(1 - sigma)").refuses("a is below"));
  for (const char* count : {"T", "exp(log(T))", "1/log(T)", "log(T)^log(T)", "(2*T)^(1 - sigma)"}) {
    CHECK(counted(count).refuses("powers of T and of log(T)"));
  }
}

}  // namespace
}  // namespace pntcert::testing
