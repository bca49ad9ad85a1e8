#include <doctest/doctest.h>

#include <random>

#include "core/zeros/density_curve.hpp"
#include "tests/core/zeros/general_steps.hpp"

namespace pntcert::testing {
namespace {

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

}  // namespace
}  // namespace pntcert::testing
