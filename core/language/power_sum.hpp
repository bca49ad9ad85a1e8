// The sums of p^r log(p)^k over the primes, and of Lambda(n) n^r log(n)^k over the prime powers, in a residue
// class or in all. pi, theta and psi are three of them.
#pragma once

#include "core/language/jump_function.hpp"

namespace pntcert {

struct PowerSumForm {
  bool over_prime_powers = false;
  Rational r = 0;
  long k = 0;
  Residue residue{};
};

// It checks no limit on the exponents; sum_of in summand.hpp does.
PrimeFunction power_sum(const PowerSumForm& form);
// The sum of 1/p.
PrimeFunction reciprocal_sum();

}  // namespace pntcert
