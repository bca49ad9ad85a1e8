#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

#include "tests/core/zeros/smoothing_steps.hpp"
#include "verify/zeros/shared/tune.hpp"

namespace pntcert::testing {
namespace {

TEST_CASE("no nearby parameters beat the tuned ones") {
  std::mt19937 random(1);
  for (const char* H : {"1e9", "3e12", "1e30"}) {
    const SmoothingInputs inputs = known({{"H", H}});
    for (const int L : {40, 44, 52, 57, 58, 70, 140, 700, 2050, 1000000}) {
      const Smoothing tuned = tune_smoothing(inputs, corrected_form(), L);
      const Ball least = corrected_at(inputs, tuned, std::to_string(L)) * (1 - ball("1e-7"));
      for (int i = 0; i < 24; ++i) {
        const double reach = std::pow(10.0, -1 - i % 4);
        const auto moved = [&](const Rational& value) {
          return value * exact(text_of(1 + uniform(random, -reach, reach)));
        };
        const Smoothing other{moved(tuned.c), moved(tuned.alpha), std::min(inputs.H, moved(tuned.T))};
        INFO("H = ", std::string(H), ", L = ", L);
        CHECK(certainly_gt(corrected_at(inputs, other, std::to_string(L)), least));
      }
    }
  }
}

}  // namespace
}  // namespace pntcert::testing
