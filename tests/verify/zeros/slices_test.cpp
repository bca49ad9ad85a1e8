// The rules by slices against synthetic zeros, which are packed as densely as the assumptions allow.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>
#include <vector>

#include "tests/core/zeros/general_steps.hpp"
#include "tests/core/zeros/synthetic.hpp"
#include "verify/zeros/intervals.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert::testing {
namespace {

const double log_H = std::log(3e12);

// The count c T^(a s) (log T)^b.
struct Count {
  double c, a, b;

  explicit Count(std::mt19937& random)
      : c(std::round(uniform(random, 1, 50))),
        a(std::round(uniform(random, 10, 20)) / 10),
        b(std::round(uniform(random, 1, 3))) {}
  Assumption assumed() const {
    return estimate(text_of(c) + "*T^(" + text_of(a) + "*(1 - sigma))*log(T)^" + text_of(b),
                    {{"low", "0.5"}});
  }
};

// The sum of x^(beta - 1)/max(gamma, exp(v)) over zeros that are put where they add most, up to exp(top).
double worst_sum(const Count& count, const std::function<double(double)>& width, double L, double v,
                 double top) {
  // A zero below the knee would take the room of one at the knee, and add no more.
  const double knee = std::max(v, log_H + 1e-9);
  std::vector<Cluster> places;
  for (int i = 0; i < 12; ++i) {
    const double u = std::min(top, knee + 0.05 * i * i);
    for (int j = 0; j < 12; ++j) places.push_back({width(u) * (1 + 1e-12) + 0.06 * j * j / L, u});
  }
  std::ranges::sort(places, {}, [L](const Cluster& zeros) { return zeros.s * L + zeros.u; });
  PackedZeros zeros;
  zeros.fill(places,
             [&](double s, double u) { return count.c * std::exp(count.a * s * u) * std::pow(u, count.b); });
  return log(zeros.error(L) / 2).approximate();
}

TEST_CASE("no zeros in a half-plane beat the proposed power, and the worst come close") {
  std::mt19937 random(21);
  for (int i = 0; i < 8; ++i) {
    const Count count(random);
    const double k = std::round(uniform(random, 3, 20)) / 100, L0 = std::round(uniform(random, 150, 900));
    const InputSet inputs{"", "", beside({region(text_of(k)), count.assumed()})};
    NodePool pool;
    const Node* tail = propose_tails(pool, inputs, log_range(text_of(L0), "inf").from).at(0);
    REQUIRE(tail->rule == "density-power");
    CHECK(passes(trial_of(*tail)));
    for (const double L : {L0, 2 * L0, 100 * L0}) {
      const double worst = std::log(2.0) + worst_sum(
                                               count, [k](double) { return k; }, L, 0, L / 2);
      CHECK(log_curve(*tail, L) >= worst);
      CHECK(log_curve(*tail, L) <= worst + 0.7);
    }
  }
}

TEST_CASE("no zeros beat the error of a proposed interval, and the worst come close") {
  std::mt19937 random(22);
  int steps = 0;
  for (int i = 0; i < 12; ++i) {
    const Count count(random);
    const double R = std::round(uniform(random, 10, 25)), log_h = -std::round(uniform(random, 25, 150));
    const auto width = [R](double u) { return std::log(u) / (R * u); };
    // Here the zeros at the knee are about as large as the interval.
    const double v = std::log(2.0) - log_h, knee = std::max(v, log_H);
    const double L =
        std::round((count.b * std::log(knee) + std::log(count.c) + uniform(random, 1, 3)) / width(knee));
    const InputSet inputs{"", "", beside({region("log(u)/(" + text_of(R) + "*u)"), count.assumed()})};
    const auto worst_share = [&](double at, double of_h) {
      return std::log(4.0) + worst_sum(count, width, at, std::log(2.0) - of_h, 10 - of_h) - of_h;
    };
    INFO("world ", i, " at ", L);
    const IntervalProposal cell = propose_interval(inputs, L, L, log_h);
    CHECK(cell.log_miss >= worst_share(L, log_h));
    CHECK(cell.log_miss <= std::max(worst_share(L, log_h), -3.0) + 0.7);
    const double lambda = -log_h / L;
    const IntervalProposal tail = propose_interval_tail(inputs, 30 * L, lambda);
    for (const double at : {30 * L, 100 * L}) CHECK(tail.log_miss >= worst_share(at, -lambda * at));
    for (const IntervalProposal* found : {&cell, &tail}) {
      if (!found->step) continue;
      CHECK(passes(trial_of(*found->step)));
      ++steps;
    }
  }
  CHECK(steps >= 12);
}

TEST_CASE("the search by slices gives a step that holds, or none, for absurd inputs") {
  for (const char* width : {"0", "-1", "1e400", "1e-400", "u", "log(u - 1e9)", "1/u^2", "0.03", "0.7"}) {
    for (const char* H : {"0.5", "2", "3e12", "1e400"}) {
      const InputSet inputs{"", "", beside({region(width), estimate()}, {{"H", H}})};
      for (const double L : {30.0, 3000.0, 1e9, 1e15}) {
        for (const IntervalProposal& found :
             {propose_interval(inputs, L, 2 * L, -L / 50), propose_interval(inputs, L, L, 5),
              propose_interval_tail(inputs, L, 0.02)})
          CHECK((!found.step || passes(trial_of(*found.step))));
      }
    }
  }
}

}  // namespace
}  // namespace pntcert::testing
