// The points where a function jumps, and pi, theta and psi at an integer to any precision. This is the plain
// route: it checks no limit, charges nothing and remembers nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "core/language/jump_function.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// The largest whole r with r^k <= n.
std::uint64_t whole_root(std::uint64_t n, unsigned k);

// The squares, cubes and higher powers of primes in [first, last], in order.
std::vector<Jump> higher_powers(std::uint64_t first, std::uint64_t last, const Residue& residue = {});
// The jumps of f in [first, last], in order. For an inverse they are those of its count.
std::vector<Jump> jumps_of(const PrimeFunction& f, std::uint64_t first, std::uint64_t last);

// pi(n), without a sieve.
std::uint64_t count_primes(std::uint64_t n);
// The n-th prime, for n >= 1, if it is below 2^63.
std::uint64_t nth_prime(std::uint64_t n);
// The sum of log p over the primes and the higher powers of the support in [first, last], with first >= 1, to
// the working precision.
Ball sum_of_logs(std::uint64_t first, std::uint64_t last, const Support& support = {.primes = true});
// psi(n) - theta(n), likewise.
inline Ball psi_minus_theta(std::uint64_t n) { return sum_of_logs(2, n, {.higher_powers = true}); }

}  // namespace pntcert
