// The points where pi, theta and psi jump, and the three functions at an integer to any precision. This is
// the plain route: it checks no limit, charges nothing and remembers nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// `at` is a power of `prime`.
struct Jump {
  std::uint64_t at;
  std::uint64_t prime;
};

// The squares, cubes and higher powers of primes in [first, last], in order.
std::vector<Jump> higher_powers(std::uint64_t first, std::uint64_t last);
// The jumps of f in [first, last], in order.
std::vector<Jump> jumps_of(PrimeFunction f, std::uint64_t first, std::uint64_t last);

// pi(n), without a walk.
std::uint64_t count_primes(std::uint64_t n);
// The n-th prime, for n >= 1, if it is below 2^63.
std::uint64_t nth_prime(std::uint64_t n);
// The sum of log p over the primes in [first, last], to the working precision.
Ball sum_of_logs(std::uint64_t first, std::uint64_t last);
// psi(n) - theta(n), to the working precision.
Ball psi_minus_theta(std::uint64_t n);

}  // namespace pntcert
