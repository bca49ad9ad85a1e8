// pi, theta and psi at one point, and an inequality in one of them at one point.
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

enum class Truth { holds, fails, unknown };

struct Comparison {
  Truth truth = Truth::unknown;
  Ball small = Ball::unknown();
  Ball large = Ball::unknown();
  // Whether it took more than the usual precision.
  bool laborious = false;
};

// The link at the constant x, in balls of the working precision.
Comparison compare_roughly(const Link& link, const Expr& x, const Level& level);
// The same, but where that does not decide: exactly, or else with up to 4096 bits.
Comparison compare_at(PrimeSieve& primes, const Link& link, const Expr& x, const Level& level);

// The first link of the statement that is shown to fail at x, with its two sides.
std::optional<std::pair<std::size_t, Comparison>> failure_at(PrimeSieve& primes, const Statement& statement,
                                                             const Point& x, const Level& level);

}  // namespace pntcert
