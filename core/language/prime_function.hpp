// The functions of the primes that a claim may hold. pi, theta and psi are three of the sums.
#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "core/numbers/rational.hpp"

namespace pntcert {

struct PrimeFunction {
  enum class Kind {
    lambda_sum,       // of Lambda(n) n^r log(n)^k over 2 <= n <= t, with k >= -1
    prime_sum,        // of p^r log(p)^k over p <= t
    psi_minus_theta,  // which no node of an expression has: it is spelled psi(t) - theta(t)
    product,          // of 1 - 1/p over p <= t
    nth_prime,        // the t-th prime, defined for whole t >= 1 alone
  };

  Kind kind = Kind::lambda_sum;
  int k = 0;
  int r_numerator = 0;  // in lowest terms
  int r_denominator = 1;

  static const PrimeFunction psi, theta, pi, psi_minus_theta, product, nth_prime;
  // Of one of the first two kinds. Throws InputError, with the supported forms, past their limits.
  static PrimeFunction sum(Kind kind, const Rational& r, const Rational& k);

  Rational r() const { return Rational(r_numerator) / r_denominator; }
  bool is_sum() const { return kind == Kind::lambda_sum || kind == Kind::prime_sum; }
  // Whether it is one of pi, theta and psi, which alone have a main term and an E_ function.
  bool is_classical() const { return *this == psi || *this == theta || *this == pi; }
  auto operator<=>(const PrimeFunction& other) const = default;
};

inline constexpr PrimeFunction PrimeFunction::psi{Kind::lambda_sum};
inline constexpr PrimeFunction PrimeFunction::theta{Kind::prime_sum, 1};
inline constexpr PrimeFunction PrimeFunction::pi{Kind::prime_sum};
inline constexpr PrimeFunction PrimeFunction::psi_minus_theta{Kind::psi_minus_theta};
inline constexpr PrimeFunction PrimeFunction::product{Kind::product};
inline constexpr PrimeFunction PrimeFunction::nth_prime{Kind::nth_prime};

// "psi", "theta", "pi", "psi - theta", "prime", or for example "sum(1/p)" and "prod(1 - 1/p)".
std::string name_of(PrimeFunction f);
// Throws InputError for a name other than psi, theta and pi.
PrimeFunction prime_function_named(std::string_view name);

}  // namespace pntcert
