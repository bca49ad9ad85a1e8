// Figures marked mpmath come from its `quad`, on the integrals as the manual first states them, with no
// series and no grid.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "certs/legacy/zeros.hpp"
#include "tests/core/legacy/density_steps.hpp"
#include "tests/core/zeros/synthetic.hpp"

namespace pntcert::testing {
namespace {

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

TEST_CASE("the tail's constant holds each of its terms") {
  // At v = 4, with a grid of no width, mpmath gives the terms 2571.3, 39.966, 0.71433, 3.6631.
  const DensityInputs known =
      density_inputs(assume_from(zero_inputs({{"R", "5"}, {"Td", "3"}}, {{"0.9", "1", "1"}})));
  CHECK(just_above(density_tail_constant(known, {ball("1e-30"), 1, 1}, log_range("80", "inf").from),
                   "2615.6649221271344989", "1e-12"));
}

}  // namespace
}  // namespace pntcert::testing
