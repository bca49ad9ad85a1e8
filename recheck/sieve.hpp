// The primes: a sieve of Eratosthenes in blocks, and a count that needs no sieve up to its argument.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace recheck {

using Whole = std::int64_t;
using Primes = std::shared_ptr<const std::vector<Whole>>;

inline constexpr Whole block_length = 1 << 19;
inline constexpr Whole sieve_reach = 20'000'000'000;       // for a sum over all primes
inline constexpr Whole count_reach = 100'000'000'000'000;  // for pi and for the higher prime powers

// Those from block * block_length on.
Primes primes_of_block(Whole block);
Whole count_primes(Whole n);

}  // namespace recheck
