#include "core/zeros/count_rates.hpp"

#include <doctest/doctest.h>

#include <random>
#include <vector>

#include "tests/core/zeros/general_steps.hpp"

namespace pntcert::testing {
namespace {

TEST_CASE("a count stays below its rate") {
  std::mt19937 random(7);
  for (const char* text :
       {carlson_count, "46*T^(3*(1 - sigma)/(2 - sigma))*log(T)^((7 - 5*sigma)/(2 - sigma)) - 87*log(T)",
        "(2 - sigma)*T^(sigma - 0.8)*log(T)^(7 - 9*sigma)/(sigma - 2)"}) {
    const std::vector<EstimateRows> estimates{
        {{.count = formula(text), .low = Rational(1, 2), .high = 1, .Td = 1000}}};
    CountRates rates(estimates);
    for (int i = 0; i < 60; ++i) {
      const Rational s(static_cast<long>(random() % 500), 1000);
      const Ball w = Ball::from_double(uniform(random, 1, 40)),
                 t = w + Ball::from_double(std::exp(uniform(random, -5, 5)));
      const CountRate rate = rates.at(s, w).at(0);
      const Ball count = ZeroFormula(formula(text))(Ball(1 - s), max(t, log(Ball(1000))));
      CHECK_FALSE(certainly_gt(abs(count), rate.C * exp(rate.theta * (t - w))));
    }
    CHECK(rates.at(Rational(501, 1000), 10).empty());
  }
}

}  // namespace
}  // namespace pntcert::testing
