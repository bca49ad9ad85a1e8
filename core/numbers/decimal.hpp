// Exact decimal numbers, kept as digits and an exponent. Bounds such as 1.706e-3669 stay a few bytes
// long this way, and every number that the program writes is one of these, rounded in a stated direction.
#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "core/numbers/ball.hpp"
#include "core/numbers/rational.hpp"

namespace pntcert {

class Decimal {
 public:
  Decimal() = default;
  explicit Decimal(long n) : Decimal(from_digits(std::to_string(n), 0)) {}

  // [-]digits[.digits][e[+-]digits]. Throws InputError.
  static Decimal parse(std::string_view text);
  // The integer [-]digits times 10^exponent.
  static Decimal from_digits(std::string digits, long exponent);
  // At most `digits` significant digits, and not below (above) any point of the ball. These refuse a ball
  // that is not finite or whose exponent is past the limit.
  static Decimal round_up(const Ball& value, int digits);
  static Decimal round_down(const Ball& value, int digits);
  // A decimal near a guess, for parameters that are free to choose.
  static Decimal near(double guess, int digits);

  int sign() const { return digits_.empty() ? 0 : (negative_ ? -1 : 1); }
  // floor(log10 |value|), for a value other than zero.
  long magnitude() const { return exponent_ + static_cast<long>(digits_.size()) - 1; }
  Ball ball() const;
  // Throws LimitError past limits::literal_exponent.
  Rational rational() const;
  // The one spelling of this value: "0.25", "1427", "1.706e-3669".
  std::string text() const;

  // This times 10^places.
  Decimal shifted(long places) const;
  Decimal operator-() const;
  bool operator==(const Decimal& other) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const;

 private:
  Rational mantissa() const;

  bool negative_ = false;
  std::string digits_;  // no zero at either end
  long exponent_ = 0;
};

}  // namespace pntcert
