// The primes of a range, one at a time.
#pragma once

#include <cstdint>
#include <primesieve/iterator.hpp>

namespace pntcert {

template <class Visit>
void for_each_prime(std::uint64_t first, std::uint64_t last, const Visit& visit) {
  if (first > last) return;
  primesieve::iterator primes(first, last);
  for (std::uint64_t p = primes.next_prime(); p <= last; p = primes.next_prime()) visit(p);
}

}  // namespace pntcert
