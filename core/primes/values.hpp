// pi, theta and psi at one point.
#pragma once

#include <cstdint>
#include <optional>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"
#include "core/numbers/ball.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

// primes.precise_value at floor(x).
Ball prime_value(PrimeSieve& primes, PrimeFunction f, const Rational& x);
// primes.value at floor(x).
Ball resumable_prime_value(PrimeSieve& primes, PrimeFunction f, const Rational& x);

// Fractions on either side of a finite point, both equal to it if it is one.
struct Bracket {
  Rational below;
  Rational above;
};

// Throws LimitError if x is past `limit`.
Bracket bracket(const Point& x, std::uint64_t limit = limits::largest_sieve);

// The value f(n) that stands for f(x) in a statement. One in x alone has no function.
struct Level {
  std::optional<PrimeFunction> function{};
  std::uint64_t n = 0;
  Ball value = 0;
};

// The level at x, with the limits of prime_value. Nothing if x is too near an integer to tell its side.
std::optional<Level> level_at(PrimeSieve& primes, std::optional<PrimeFunction> f, const Point& x);

}  // namespace pntcert
