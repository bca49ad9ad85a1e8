#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "tests/core/zeros/general_steps.hpp"
#include "tests/core/zeros/synthetic.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert::testing {
namespace {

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
