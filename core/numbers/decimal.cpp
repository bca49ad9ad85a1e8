#include "core/numbers/decimal.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"

namespace pntcert {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, std::string_view choices) {
  if (text.empty() || choices.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

// value * 10^exponent. It divides for a negative exponent, so that 0.25 is an exact ball.
Ball scaled(const Ball& value, long exponent) {
  const Ball power = pow(Ball(10), std::labs(exponent));
  return exponent < 0 ? value / power : value * power;
}

}  // namespace

Decimal Decimal::parse(std::string_view text) {
  std::string_view rest = text;
  const bool negative = take(rest, "-");
  const std::string_view whole = take_digits(rest);
  const bool has_point = take(rest, ".");
  const std::string_view fraction = take_digits(rest);
  const bool has_exponent = take(rest, "eE");
  const bool downward = has_exponent && rest.starts_with('-');
  if (has_exponent) take(rest, "+-");
  const std::string_view power = take_digits(rest);
  if (whole.empty() || (has_point && fraction.empty()) || (has_exponent && power.empty()) || !rest.empty()) {
    throw InputError(quoted_text(text) + " is not a decimal number");
  }
  if (whole.size() + fraction.size() > limits::digits) {
    throw LimitError(quoted_text(text) + " is past the limit of " + std::to_string(limits::digits) +
                     " digits");
  }
  long exponent = 0;
  for (const char digit : power) {
    exponent = 10 * exponent + (digit - '0');
    if (exponent > limits::decimal_exponent) {
      throw LimitError("the exponent of " + quoted_text(text) + " is past the limit of " +
                       std::to_string(limits::decimal_exponent));
    }
  }
  return from_digits((negative ? "-" : "") + std::string(whole) + std::string(fraction),
                     (downward ? -exponent : exponent) - static_cast<long>(fraction.size()));
}

Decimal Decimal::from_digits(std::string digits, long exponent) {
  Decimal result;
  const std::size_t first = digits.find_first_not_of("-0");
  if (first == std::string::npos) return result;
  const std::size_t end = digits.find_last_not_of('0') + 1;
  result.negative_ = digits.front() == '-';
  result.exponent_ = exponent + static_cast<long>(digits.size() - end);
  digits.resize(end);
  result.digits_ = std::move(digits.erase(0, first));
  return result;
}

Decimal Decimal::round_up(const Ball& value, int digits) {
  require(value.is_finite(), "a bound is not finite");
  const Precision precision(std::max(working_precision(), 4L * digits + 128));
  const Ball top = value.upper();
  if (top.is_zero()) return {};
  const double size = (log(abs(top)) / log(Ball(10))).approximate();
  require(size > -limits::decimal_exponent && size < limits::decimal_exponent,
          "a bound is past the limit on exponents");
  // `size` may be off by one, so start with spare digits and drop them one at a time, rounding up.
  long exponent = static_cast<long>(size) - digits - 2;
  Rational integer;
  arf_get_fmpz(&integer.raw()->num, arb_midref(scaled(top, -exponent).upper().raw()), ARF_RND_CEIL);
  const Rational too_long = exact_power(10, digits).value();
  for (; integer >= too_long || -integer >= too_long; ++exponent) integer = (integer / 10).ceil();
  std::string text(static_cast<std::size_t>(digits) + 3, '\0');
  fmpz_get_str(text.data(), 10, &integer.raw()->num);
  text.resize(std::strlen(text.c_str()));
  return from_digits(std::move(text), exponent);
}

Decimal Decimal::round_down(const Ball& value, int digits) { return -round_up(-value, digits); }

Decimal Decimal::near(double guess, int digits) {
  const Ball exact = Ball::from_double(guess);
  const Decimal up = round_up(exact, digits);
  const Decimal down = round_down(exact, digits);
  return certainly_lt(up.ball() - exact, exact - down.ball()) ? up : down;
}

Rational Decimal::mantissa() const {
  Rational result;
  if (!digits_.empty()) fmpz_set_str(&result.raw()->num, digits_.c_str(), 10);
  return negative_ ? -result : result;
}

Ball Decimal::ball() const { return scaled(Ball(mantissa()), exponent_); }

Rational Decimal::rational() const {
  if (std::labs(exponent_) > limits::literal_exponent) {
    throw LimitError("the exponent of " + quoted_text(text()) + " is past the limit of " +
                     std::to_string(limits::literal_exponent) +
                     " for an exact number; write it as a product with a power of 10");
  }
  return mantissa() * exact_power(10, exponent_).value();
}

std::string Decimal::text() const {
  if (digits_.empty()) return "0";
  const std::string sign_text = negative_ ? "-" : "";
  const long before_point = magnitude() + 1;
  if (before_point < -3 || exponent_ > 9) {
    const std::string rest = digits_.size() > 1 ? "." + digits_.substr(1) : "";
    return sign_text + digits_.front() + rest + "e" + std::to_string(magnitude());
  }
  if (exponent_ >= 0) return sign_text + digits_ + std::string(static_cast<std::size_t>(exponent_), '0');
  if (before_point <= 0) {
    return sign_text + "0." + std::string(static_cast<std::size_t>(-before_point), '0') + digits_;
  }
  return sign_text + std::string(digits_).insert(static_cast<std::size_t>(before_point), 1, '.');
}

Decimal Decimal::shifted(long places) const {
  Decimal result = *this;
  if (sign() != 0) result.exponent_ += places;
  return result;
}

Decimal Decimal::operator-() const {
  Decimal result = *this;
  result.negative_ = sign() > 0;
  return result;
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  if (sign() != other.sign() || sign() == 0) return sign() <=> other.sign();
  const Decimal& a = negative_ ? other : *this;
  const Decimal& b = negative_ ? *this : other;
  if (a.magnitude() != b.magnitude()) return a.magnitude() <=> b.magnitude();
  return a.digits_ <=> b.digits_;
}

}  // namespace pntcert
