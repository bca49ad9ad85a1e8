// What a counting function adds between two integers. Every one is a sum over its jumps, and Mertens's
// product is the exponential of one, so this is the one place that knows the summands. None of it takes the
// n-th prime. docs/rules/primes.md proves the enclosures.
#pragma once

#include <cstdint>
#include <vector>

#include "core/language/expr.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/piece.hpp"

namespace pntcert {

// Whether all values of f are whole numbers.
bool is_whole(PrimeFunction f);
bool jumps_at_primes(PrimeFunction f);
bool jumps_at_higher_powers(PrimeFunction f);
// The jumps of f in [first, last], in order.
std::vector<Jump> jumps_in(PrimeFunction f, std::uint64_t first, std::uint64_t last);

// The summand w(t) at a prime t, as a function of real t >= 2. That at t = p^m is w(t)/m.
Ball weight(PrimeFunction f, const Ball& t);
// The summand, or the product's factor, as a constant expression.
Expr written_summand(PrimeFunction f, const Jump& jump);

// f below 2.
Ball empty_value(PrimeFunction f);
// f after summands that add up to `sum`.
Ball after_sum(PrimeFunction f, const Ball& before, const Ball& sum);
Ball after_jump(PrimeFunction f, const Ball& before, const Jump& jump);

// The summands in [first, last], to about `bits` bits, or exactly if f is whole. It sieves on all cores.
Ball sum_over(PrimeFunction f, std::uint64_t first, std::uint64_t last, long bits);
// The summands in a piece, from what the sieve has recorded of it. psi - theta reads only its two ends.
Ball sum_over(PrimeFunction f, const Piece& piece);

}  // namespace pntcert
