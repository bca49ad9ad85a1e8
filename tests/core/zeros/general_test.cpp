// The density argument for any zero-free region. Figures marked "doubles" come from a separate evaluation of
// the formulas of docs/rules/density.md, with the derivatives written out by hand.
#include <doctest/doctest.h>

#include <cmath>

#include "core/language/evaluate.hpp"
#include "core/zeros/density_curve.hpp"
#include "tests/core/zeros/synthetic.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert::testing {
namespace {

constexpr const char* classical_width = "1/(5.558691*u)";
constexpr const char* littlewood_width = "log(u)/(21.233*u)";
constexpr const char* korobov_width = "1/(53.989*u^(2/3)*log(u)^(1/3))";
constexpr const char* carlson_count = "17*T^(8*(1 - sigma)/3)*log(T)^(5 - 2*sigma) + 2*log(T)^2";

Expr formula(const std::string& text) { return parse_formula(text, {"u", "sigma", "T"}); }

Assumption region(const std::string& width, const std::string& from = "3", const std::string& to = "inf",
                  const std::string& id = "main") {
  return Assumption({id, "zero-free-region", assumption_kind("zero-free-region").fill({{"width", width}}),
                     "a test", from, to});
}

Assumption estimate(const std::string& count = carlson_count, Params values = {}) {
  values.merge(Params{{"count", count}, {"low", "0.9"}, {"high", "1"}, {"Td", "3e12"}});
  return assumption("density-estimate", values);
}

std::vector<Assumption> beside(std::vector<Assumption> more, Params values = {}) {
  values.merge(Params{{"H", "3e12"},
                      {"M", "6.431"},
                      {"q1", "0.10076"},
                      {"q2", "0.2446"},
                      {"q3", "8.08344"},
                      {"T0", "1e6"},
                      {"S0", "11.3993199147"}});
  for (const char* kind : {"rh-height", "explicit-formula-chj", "zero-count", "zero-sum"})
    more.push_back(assumption(kind, values));
  return more;
}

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

bool passes(const Trial& trial) { return trial.refusal() == "accepted"; }

// The bound that an Inequality E_psi(x) <= curve gives at log x = L, as a logarithm.
double log_curve(const Node& node, double L) {
  return log(evaluate(node.inequality().statement.terms()[1], {exp(Ball::from_double(L))})).approximate();
}

TEST_CASE("the jet of a formula agrees with its differences") {
  const Precision precision(400);
  const Ball h = pow(Ball(2), -60);
  for (const char* text : {korobov_width, littlewood_width, "-sqrt(u + pi)*exp(1/u) - u^u/e^u",
                           "(1 - 2/(u*u + 3))/(log(u) + u)"}) {
    const ZeroFormula f(formula(text));
    for (const Ball u : {3, 47}) {
      const Jet jet = f.jet(u);
      const auto near = [](const Ball& a, const Ball& b) {
        return certainly_lt(abs(a / b - 1), ball("1e-25"));
      };
      CHECK(near(jet.value, evaluate(substitute(formula(text), Op::letter, Expr::x()), {u})));
      CHECK(near(jet.slope, (f(u + h) - f(u - h)) / (2 * h)));
      CHECK(near(jet.curvature, (f(u + h) - 2 * f(u) + f(u - h)) / (h * h)));
    }
  }
}

TEST_CASE("a formula is convex only where it is defined and shown to be") {
  const auto convex = [](const char* text, const char* low, const char* high) {
    return ZeroFormula(formula(text)).is_convex(ball(low), ball(high));
  };
  CHECK(convex("1/8", "3", "1e15"));
  CHECK(convex(korobov_width, "3", "1e15"));
  // The second derivative of log(u)/u changes sign at exp(3/2) = 4.4817.
  CHECK(convex(littlewood_width, "4.49", "1e6"));
  CHECK_FALSE(convex(littlewood_width, "4.48", "1e6"));
  CHECK_FALSE(convex("1/u + 1e-9*exp(-1e6*(u - 50)*(u - 50))", "28", "100"));
  for (const char* undefined :
       {"1/(u - 50)^2", "0*log(u - 30)", "0/(u - 40)", "sqrt(u - 28)*0", "(-2)^2/u", "(20 - u)^0"}) {
    CHECK_FALSE(convex(undefined, "28", "100"));
  }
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

TEST_CASE("a count stays below its growth") {
  std::mt19937 random(3);
  for (const char* text :
       {carlson_count, "46*T^(3*(1 - sigma)/(2 - sigma))*log(T)^((7 - 5*sigma)/(2 - sigma)) - 87*log(T)",
        "(2 - sigma)*T^(sigma - sigma*sigma)*log(T)^(9 - 9*sigma)/(sigma - 0.5)"}) {
    const CountGrowth growth = growth_of(formula(text), ball("0.1"), 8);
    for (int i = 0; i < 50; ++i) {
      const Ball s = Ball::from_double(uniform(random, 0, 0.1)),
                 tau = 8 * exp(Ball::from_double(uniform(random, 0, i / 10.0)));
      CHECK(certainly_le(abs(ZeroFormula(formula(text))(1 - s, tau)),
                         growth.C * pow(tau, growth.b) * exp(growth.a * s * tau)));
    }
  }
}

// Regions k u^(-p) (log u)^(-q) on ranges, and a count c T^(a s) (log T)^b, in doubles and as assumptions.
struct World {
  struct Monomial {
    double k, p, q, from, to;
  };
  std::vector<Monomial> regions{};
  double log_H, c, a, b;
  InputSet inputs{};

  explicit World(std::mt19937& random)
      : log_H(std::round(uniform(random, 15, 40))),
        c(std::round(uniform(random, 1, 50))),
        a(std::round(uniform(random, 2, 4))),
        b(std::round(uniform(random, 1, 5))) {
    std::vector<Assumption> more{
        estimate(text_of(c) + "*T^(" + text_of(a) + "*(1 - sigma))*log(T)^" + text_of(b), {{"Td", "1000"}})};
    const auto add = [&](double c_low, double c_high, const Rational& p, const Rational& q, double from,
                         double to) {
      const double constant = std::round(uniform(random, c_low, c_high));
      regions.push_back({1 / constant, p.approximate(), q.approximate(), from, to});
      more.push_back(region("1/(" + text_of(constant) + "*u^(" + p.text() + ")*log(u)^(" + q.text() + "))",
                            "exp(" + text_of(from) + ")", std::isinf(to) ? "inf" : "exp(" + text_of(to) + ")",
                            "r" + std::to_string(regions.size())));
    };
    add(3, 9, 1, 0, 2, HUGE_VAL);
    add(15, 30, 1, -1, std::round(uniform(random, 5, 80)), HUGE_VAL);
    add(30, 60, Rational(2, 3), Rational(1, 3), 2, HUGE_VAL);
    const double from = std::round(uniform(random, 10, 100));
    add(2, 6, 1, 0, from, from + std::round(uniform(random, 5, 100)));
    inputs.assumptions = beside(more, {{"H", text_of(1.0001 * std::exp(log_H))}});
  }

  double width(double u) const {
    double most = 0;
    for (const auto& [k, p, q, from, to] : regions) {
      if (from <= u && u <= to) most = std::max(most, k * std::pow(u, -p) * std::pow(std::log(u), -q));
    }
    return most;
  }

  // Zeros on the edge of the regions, the lightest first.
  PackedZeros worst_zeros(double L) const {
    std::vector<Cluster> places;
    const auto add = [&](double u) {
      if (u > log_H + 2e-4) places.push_back({width(u) * (1 + 1e-12), u});
    };
    const auto weight = [L](const Cluster& zeros) { return zeros.s * L + zeros.u; };
    for (int i = 0; i < 3000; ++i) add((log_H + 3e-4) * std::pow(L / log_H, i / 3000.0));
    const double lightest = std::ranges::min(places, {}, weight).u;
    places.clear();
    for (int i = -25; i <= 40; ++i) add(lightest + 0.002 * i * std::abs(i) * std::sqrt(lightest));
    std::ranges::sort(places, {}, weight);
    PackedZeros zeros;
    zeros.fill(places, [&](double s, double u) { return c * std::exp(a * s * u) * std::pow(u, b); });
    return zeros;
  }
};

TEST_CASE("no zeros that meet the assumptions beat a proposed cell, and the worst come close") {
  std::mt19937 random(12);
  for (int i = 0; i < 24; ++i) {
    const World world(random);
    const double L0 = std::round(std::exp(uniform(random, 7.5, 17))),
                 L1 = i % 2 == 0 ? L0 : std::round(L0 * uniform(random, 1, 3));
    INFO("world ", i, " at ", L0);
    NodePool pool;
    const Node* node = propose_density(pool, world.inputs, log_range(std::to_string(L0), std::to_string(L1)));
    REQUIRE(node != nullptr);
    const Segment segment = std::get<Segment>(trial_of(*node).apply());
    for (const double L : {L0, (L0 + L1) / 2, L1})
      CHECK(certainly_ge(segment.at(Ball::from_double(L)), world.worst_zeros(L).error(L)));
    CHECK(certainly_le(segment.bound.ball(), 2 * world.worst_zeros(L0).error(L0)));
  }
}

TEST_CASE("no zeros that meet the assumptions beat a proposed tail") {
  std::mt19937 random(13);
  for (int i = 0; i < 12; ++i) {
    const World world(random);
    const double L0 = std::round(std::exp(uniform(random, 13, 18)));
    INFO("world ", i, " at ", L0);
    NodePool pool;
    const std::vector<const Node*> tails =
        propose_tails(pool, world.inputs, log_range(std::to_string(L0), "inf").from);
    REQUIRE(tails.size() == 3);
    for (const Node* tail : tails)
      CHECK(std::get<Inequality>(trial_of(*tail).apply()).statement.text() ==
            tail->inequality().statement.text());
    for (const double L : {L0, 3 * L0, 100 * L0}) {
      const double worst = log(world.worst_zeros(L).error(L)).approximate();
      double best = 0;
      for (const Node* tail : tails) best = std::min(best, log_curve(*tail, L));
      CHECK(best >= worst);
      CHECK(best <= 0.9 * worst);
    }
  }
}

TEST_CASE("the search follows a half-plane, and does without a region that is not convex") {
  NodePool pool;
  const InputSet strip{"", "",
                       beside({region(classical_width, "3", "inf", "old"), region("1/8"), estimate()})};
  const Node* node = propose_density(pool, strip, log_range("1000", "2000"));
  REQUIRE(node != nullptr);
  CHECK(passes(trial_of(*node)));
  // Twice the sum of 1/gamma up to x^(1/8) is about log(x)^2/(128 pi), and the cell takes its T at the far
  // end.
  CHECK(just_above(node->segment().at(2000) * exp(Ball(250)), "9947", "0.15"));
  const Node* tail = propose_tails(pool, strip, Point::parse("exp(1000)")).at(0);
  CHECK(passes(trial_of(*tail)));
  CHECK(log_curve(*tail, 1e6) == doctest::Approx(-125'000 + 23.5).epsilon(1e-5));

  const InputSet bent{
      "", "", beside({region(classical_width, "3", "inf", "old"), region("1/u - 15/u^2"), estimate()})};
  const Node* without = propose_density(pool, bent, log_range("5000", "5000"));
  REQUIRE(without != nullptr);
  CHECK(std::ranges::count(without->assumes, std::string("main"), &Assumption::id) == 0);
}

TEST_CASE("the search gives a step that holds, or none, for absurd inputs") {
  NodePool pool;
  for (const char* width : {"0", "-1", "1e400", "1e-400/u", "u", "exp(u)", "log(u - 1e9)", "1/u^2", "3/u",
                            "0.03", "1/(u - 100)"}) {
    for (const char* H : {"1", "2", "3e12", "1e400"}) {
      const InputSet inputs{"", "", beside({region(width), estimate()}, {{"H", H}})};
      for (const Range& range :
           {log_range("30", "50"), log_range("3000", "3100"), log_range("1e14", "9e14")}) {
        INFO(std::string(width), " with H = ", std::string(H), " on ", range.text());
        std::vector<const Node*> nodes = propose_tails(pool, inputs, range.from);
        nodes.push_back(propose_density(pool, inputs, range));
        for (const Node* node : nodes) CHECK((node == nullptr || passes(trial_of(*node))));
      }
    }
  }
}

}  // namespace
}  // namespace pntcert::testing
