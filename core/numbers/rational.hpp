// Exact fractions. What a user writes is one of these or a Decimal, and never passes through a double.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/numbers/flint.hpp"

namespace pntcert {

class Rational {
 public:
  Rational() { fmpq_init(&value_); }
  template <std::integral Integer>
  Rational(Integer n) : Rational() {
    if constexpr (std::signed_integral<Integer>) {
      fmpz_set_si(&value_.num, n);
    } else {
      fmpz_set_ui(&value_.num, n);
    }
  }
  Rational(long numerator, unsigned long denominator);
  Rational(const Rational& other) : Rational() {
    if (other.is_small()) {
      value_ = other.value_;
    } else {
      fmpq_set(&value_, &other.value_);
    }
  }
  Rational(Rational&& other) noexcept : Rational() { fmpq_swap(&value_, &other.value_); }
  Rational& operator=(Rational other) noexcept {
    fmpq_swap(&value_, &other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  // A decimal such as "-1.5e3", or a quotient of two such as "3/2".
  static Rational parse(std::string_view text);

  // Whether both parts are plain words, as nearly all exponents and most coefficients are.
  bool is_small() const { return !COEFF_IS_MPZ(value_.num) && !COEFF_IS_MPZ(value_.den); }
  int sign() const {
    return is_small() ? (value_.num > 0 ? 1 : 0) - (value_.num < 0 ? 1 : 0) : fmpq_sgn(&value_);
  }
  bool is_integer() const { return fmpz_is_one(&value_.den) != 0; }
  long bits() const;
  Rational floor() const;
  Rational ceil() const;
  std::optional<long> to_long() const;
  std::optional<std::uint64_t> to_uint64() const;
  double approximate() const;
  // A decimal where there is one, else "p/q". `parse` reads it back.
  std::string text() const;

  const fmpq* raw() const { return &value_; }
  fmpq* raw() { return &value_; }

 private:
  fmpq value_{};
};

Rational operator-(const Rational& a);
Rational operator+(const Rational& a, const Rational& b);
Rational operator-(const Rational& a, const Rational& b);
Rational operator*(const Rational& a, const Rational& b);
Rational operator/(const Rational& a, const Rational& b);

inline std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  if (a.is_small() && b.is_small() && a.raw()->den == b.raw()->den) return a.raw()->num <=> b.raw()->num;
  return fmpq_cmp(a.raw(), b.raw()) <=> 0;
}

inline bool operator==(const Rational& a, const Rational& b) {
  if (a.is_small()) return a.raw()->num == b.raw()->num && a.raw()->den == b.raw()->den;
  return fmpq_equal(a.raw(), b.raw()) != 0;
}

// Divides q, which is not 0, by the power of `factor` that its numerator or denominator holds, and returns
// the exponent.
long remove_factor(Rational& q, unsigned long factor);

// base^exponent, where that is defined, rational and within limits::exact_bits.
std::optional<Rational> exact_power(const Rational& base, const Rational& exponent);

}  // namespace pntcert
