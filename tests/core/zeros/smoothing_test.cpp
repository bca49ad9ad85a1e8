// Figures marked mpmath come from its `quad`, on the integrals as the manual first states them, with no
// series and no grid.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "core/numbers/flint.hpp"
#include "tests/core/zeros/smoothing_steps.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/acb_dirichlet.h>
#else
#include <acb_dirichlet.h>
#endif

namespace pntcert::testing {
namespace {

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

TEST_CASE("a smoothing segment lies above the theorem inside its cell") {
  std::mt19937 random(2);
  const SmoothingInputs inputs = known(low_sum);
  for (int i = 0; i < 60; ++i) {
    // Small x and T make the terms that lack a convex logarithm as large as they can be.
    const double L0 = uniform(random, 14, i % 2 == 0 ? 16 : 70), L1 = L0 + std::exp(uniform(random, -3, 6));
    const double c = uniform(random, 3, 35),
                 T = std::max(5001.0, 1001 * c) * std::exp(uniform(random, 0, (L0 - 14) / 4));
    const Smoothing parameters{exact(text_of(c)), exact(text_of(uniform(random, 0, 0.4))), exact(text_of(T))};
    const Range cell = log_range(text_of(L0), text_of(L1));
    const SmoothedPsi psi(inputs, parameters, cell.from);
    const EndValues ends{corrected_terms(psi, cell.from).total, corrected_terms(psi, cell.to).total};
    const Segment segment = Segment::above(PrimeFunction::psi, cell, ends.left, ends.right);
    for (const double share : {0.0, 0.01, 0.1, 0.5, 0.9, 1.0}) {
      const std::string L = text_of(L0 + share * (L1 - L0));
      CHECK(certainly_ge(segment.at(ball(L)), corrected_at(inputs, parameters, L)));
    }
  }
}

}  // namespace
}  // namespace pntcert::testing
