// pi, theta and psi at one point.
#pragma once

#include <cstdint>

#include "core/language/point.hpp"
#include "core/numbers/ball.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

// primes.precise_value at floor(x).
Ball prime_value(PrimeSieve& primes, PrimeFunction f, const Rational& x);

// Fractions on either side of a finite point, both equal to it if it is one.
struct Bracket {
  Rational below;
  Rational above;
};

// Throws LimitError if x is past `limit`.
Bracket bracket(const Point& x, std::uint64_t limit = limits::largest_sieve);

}  // namespace pntcert
