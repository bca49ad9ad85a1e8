// Exact numbers, as a certificate writes them.
#pragma once

#include <optional>
#include <string>

#include "interval.hpp"

namespace recheck {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// digits * 10^exponent, with no zero at either end of the digits, so that equal values have equal fields.
struct Decimal {
  explicit Decimal(const std::string& text = "0");
  bool operator==(const Decimal&) const = default;

  std::string text() const;
  Interval value() const { return Interval(text()); }
  // Absent if the fraction would be very long.
  std::optional<Rational> exact() const;
  Rational fraction() const;

  int sign = 0;
  std::string digits;
  long exponent = 0;
};

Decimal positive_decimal(const std::string& text);
// Of two positive decimals.
bool at_most(const Decimal& a, const Decimal& b);
// A decimal, or a quotient of two.
Rational exact_number(const std::string& text);
// Absent if it is irrational, undefined or very long.
std::optional<Rational> exact_power(const Rational& base, const Rational& exponent);
// Charges for the work on a fraction, and says whether it is short enough to go on with.
bool is_short(const Rational& q);

inline bool is_whole(const Rational& q) { return q.get_den() == 1; }
mpz_class floor_of(const Rational& q);
// In brackets: as a decimal if it is one, and else as p/q.
std::string spelled(const Rational& q);

}  // namespace recheck
