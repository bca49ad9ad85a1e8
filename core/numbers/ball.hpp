// A real number known to lie within a ball, over Arb. Every operation encloses its exact result, and one
// that may be undefined on its argument gives a ball that is not finite. Balls have no comparison
// operators: `certainly_lt(a, b)` is false both when a >= b and when the balls cannot tell, so its
// negation proves nothing.
#pragma once

#include <concepts>
#include <optional>
#include <string>

#include "core/numbers/flint.hpp"
#include "core/numbers/rational.hpp"

namespace pntcert {

constexpr long default_precision = 128;

// The bits that operations on this thread work with.
long working_precision();

// Sets the working precision for its lifetime.
class Precision {
 public:
  explicit Precision(long bits);
  Precision(const Precision&) = delete;
  Precision& operator=(const Precision&) = delete;
  ~Precision();

 private:
  long previous_;
};

class Ball {
 public:
  Ball() { arb_init(&value_); }
  template <std::integral Integer>
  Ball(Integer n) : Ball() {
    if constexpr (std::signed_integral<Integer>) {
      arb_set_si(&value_, n);
    } else {
      arb_set_ui(&value_, n);
    }
  }
  explicit Ball(const Rational& q);
  Ball(const Ball& other) : Ball() { arb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(&value_, &other.value_);
    return *this;
  }
  // At the usual precision a ball owns no memory.
  ~Ball() {
    const arf_struct* middle = arb_midref(&value_);
    if (ARF_HAS_PTR(middle) || COEFF_IS_MPZ(ARF_EXP(middle)) || COEFF_IS_MPZ(MAG_EXP(arb_radref(&value_))))
      arb_clear(&value_);
  }

  static Ball pi();
  static Ball unknown();
  // Exactly the binary number that the double holds.
  static Ball from_double(double value);

  bool is_finite() const {
    return arf_is_finite(arb_midref(&value_)) != 0 && mag_is_finite(arb_radref(&value_)) != 0;
  }
  bool is_exact() const { return arb_is_exact(&value_) != 0; }
  bool is_one() const { return arb_is_one(&value_) != 0; }
  bool is_zero() const { return arb_is_zero(&value_) != 0; }
  bool contains(const Ball& other) const { return arb_contains(&value_, &other.value_) != 0; }
  bool overlaps(const Ball& other) const { return arb_overlaps(&value_, &other.value_) != 0; }
  // How many leading bits are known.
  long accuracy() const { return arb_rel_accuracy_bits(&value_); }

  // Exact balls, or unknown ones if this is not finite.
  Ball lower() const;
  Ball upper() const;
  Ball middle() const;

  // The midpoint of a finite ball, and the value of one that is exactly a whole number.
  Rational exact_middle() const;
  std::optional<Rational> exact_integer() const;

  // For guesses and messages only.
  double approximate() const;
  std::string text(int digits = 10) const;

  Ball& operator+=(const Ball& other);
  Ball& operator-=(const Ball& other);
  Ball& operator*=(const Ball& other);
  Ball& operator/=(const Ball& other);

  const arb_struct* raw() const { return &value_; }
  arb_struct* raw() { return &value_; }

 private:
  arb_struct value_{};
};

Ball operator-(const Ball& a);
Ball operator+(const Ball& a, const Ball& b);
Ball operator-(const Ball& a, const Ball& b);
Ball operator*(const Ball& a, const Ball& b);
Ball operator/(const Ball& a, const Ball& b);

Ball abs(const Ball& a);
Ball sqrt(const Ball& a);
Ball exp(const Ball& a);
Ball expm1(const Ball& a);
Ball log(const Ball& a);
Ball sinh(const Ball& a);
Ball floor(const Ball& a);
Ball pow(const Ball& base, long exponent);
Ball pow(const Ball& base, double exponent) = delete;
inline Ball pow(const Ball& base, int exponent) { return pow(base, long{exponent}); }
Ball pow(const Ball& base, const Rational& exponent);
// Defined for base > 0, for base = 0 with exponent > 0, and for base != 0 with an exact integer exponent.
Ball pow(const Ball& base, const Ball& exponent);
Ball min(const Ball& a, const Ball& b);
Ball max(const Ball& a, const Ball& b);
// A ball that holds both, and all between them.
Ball hull(const Ball& a, const Ball& b);
// Of two enclosures of one number, a ball that holds their common part.
Ball intersection(const Ball& a, const Ball& b);

bool certainly_lt(const Ball& a, const Ball& b);
bool certainly_le(const Ball& a, const Ball& b);
inline bool certainly_gt(const Ball& a, const Ball& b) { return certainly_lt(b, a); }
inline bool certainly_ge(const Ball& a, const Ball& b) { return certainly_le(b, a); }

}  // namespace pntcert
