#include "core/primes/jumps.hpp"

#include <doctest/doctest.h>
#include <flint/ulong_extras.h>

#include <cmath>

using namespace pntcert;

TEST_CASE("a whole root is right on both sides of every kind of power") {
  CHECK(whole_root(n_pow(3, 32) + 1, 32) == 3);
  CHECK(whole_root(0, 2) == 0);
  CHECK(whole_root(~std::uint64_t{0}, 2) == 0xffff'ffff);
  for (unsigned k = 2; k < 64; ++k) {
    const auto top = static_cast<std::uint64_t>(std::exp2(63.99 / k));
    for (std::uint64_t base = top; base >= 2; base -= 1 + base / 3) {
      const std::uint64_t power = n_pow(base, k);
      REQUIRE(whole_root(power - 1, k) == base - 1);
      REQUIRE(whole_root(power, k) == base);
      REQUIRE(whole_root(power + 1, k) == base);
    }
  }
}

TEST_CASE("the higher powers start right after a power with a high exponent") {
  // 3^32 + 1 is where FLINT's roots go wrong.
  const std::uint64_t power = n_pow(3, 32);
  CHECK(higher_powers(power, power + 1).size() == 1);
  CHECK(higher_powers(power + 1, power + 2).empty());
}
