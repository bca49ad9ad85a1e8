// Where a function jumps: at which kinds of integer, and in which residue class.
#pragma once

#include <compare>
#include <cstdint>

namespace pntcert {

// The integers that leave `value` when divided by `modulus`. By default that is all of them.
struct Residue {
  std::uint64_t modulus = 1;
  std::uint64_t value = 0;  // below the modulus

  bool is_everything() const { return modulus == 1; }
  bool holds(std::uint64_t n) const { return is_everything() || n % modulus == value; }
  auto operator<=>(const Residue& other) const = default;
};

struct Support {
  bool primes = false;
  bool higher_powers = false;  // p^2, p^3 and so on
  bool integers = false;       // every n >= 1. This stands alone, with no class.
  Residue residue{};

  std::uint64_t least() const { return integers ? 1 : 2; }
};

// `at` is a power of `prime`. If the support is all integers, the two are equal, prime or not.
struct Jump {
  std::uint64_t at;
  std::uint64_t prime;

  long exponent() const {
    long m = 1;
    for (std::uint64_t rest = at; rest != prime; rest /= prime) ++m;
    return m;
  }
};

}  // namespace pntcert
