#include "core/numbers/ball.hpp"

#include "core/base/limits.hpp"
#include "core/base/work.hpp"

namespace pntcert {
namespace {

thread_local long precision_bits = default_precision;

constexpr long elementary_function = 10;  // units of work, where a sum or a product is two

// An operand that is not finite may stand for an undefined value, which no operation may hide.
template <auto operation>
Ball apply(const Ball& a) {
  if (!a.is_finite()) return Ball::unknown();
  work::spend(elementary_function, precision_bits);
  Ball result;
  operation(result.raw(), a.raw(), precision_bits);
  return result;
}

template <auto operation>
Ball apply(const Ball& a, const Ball& b) {
  if (!a.is_finite() || !b.is_finite()) return Ball::unknown();
  work::spend(2, precision_bits);
  Ball result;
  operation(result.raw(), a.raw(), b.raw(), precision_bits);
  return result;
}

}  // namespace

long working_precision() { return precision_bits; }

Precision::Precision(long bits) : previous_(precision_bits) { precision_bits = bits; }

Precision::~Precision() { precision_bits = previous_; }

Ball::Ball(const Rational& q) : Ball() {
  if (q.is_integer()) {
    arb_set_round_fmpz(&value_, &q.raw()->num, precision_bits);
  } else {
    arb_set_fmpq(&value_, q.raw(), precision_bits);
  }
}

Ball Ball::pi() {
  Ball result;
  arb_const_pi(result.raw(), precision_bits);
  return result;
}

Ball Ball::unknown() {
  Ball result;
  arb_indeterminate(result.raw());
  return result;
}

Ball Ball::from_double(double value) {
  Ball result;
  arb_set_d(result.raw(), value);
  return result;
}

Ball Ball::lower() const { return -(-*this).upper(); }

Ball Ball::upper() const {
  if (!is_finite()) return unknown();
  Ball result;
  arb_get_ubound_arf(arb_midref(result.raw()), &value_, precision_bits);
  return result;
}

Ball Ball::middle() const {
  if (!is_finite()) return unknown();
  Ball result;
  arb_get_mid_arb(result.raw(), &value_);
  return result;
}

Rational Ball::exact_middle() const {
  require(is_finite() && arf_cmpabs_2exp_si(arb_midref(&value_), limits::exact_bits) < 0 &&
              (arf_is_zero(arb_midref(&value_)) != 0 ||
               arf_cmpabs_2exp_si(arb_midref(&value_), -limits::exact_bits) > 0),
          "a number is undefined, or too long for a fraction");
  Rational middle;
  arf_get_fmpq(middle.raw(), arb_midref(&value_));
  return middle;
}

std::optional<Rational> Ball::exact_integer() const {
  const bool is_whole =
      arb_is_int(&value_) != 0 && arf_cmpabs_2exp_si(arb_midref(&value_), limits::exact_bits) < 0;
  return is_whole ? std::optional(exact_middle()) : std::nullopt;
}

double Ball::approximate() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }

std::string Ball::text(int digits) const {
  char* printed = arb_get_str(&value_, digits, ARB_STR_NO_RADIUS);
  std::string result = printed;
  flint_free(printed);
  return result;
}

Ball& Ball::operator+=(const Ball& other) { return *this = *this + other; }
Ball& Ball::operator-=(const Ball& other) { return *this = *this - other; }
Ball& Ball::operator*=(const Ball& other) { return *this = *this * other; }
Ball& Ball::operator/=(const Ball& other) { return *this = *this / other; }

Ball operator-(const Ball& a) {
  Ball result;
  arb_neg(result.raw(), a.raw());
  return result;
}

Ball operator+(const Ball& a, const Ball& b) { return apply<arb_add>(a, b); }
Ball operator-(const Ball& a, const Ball& b) { return apply<arb_sub>(a, b); }
Ball operator*(const Ball& a, const Ball& b) { return apply<arb_mul>(a, b); }
Ball operator/(const Ball& a, const Ball& b) { return apply<arb_div>(a, b); }

Ball abs(const Ball& a) {
  if (!a.is_finite()) return Ball::unknown();
  if (certainly_ge(a, 0)) return a;
  if (certainly_le(a, 0)) return -a;
  // The ball [0, top], built so that rounding does not push its lower end below zero.
  Ball result;
  arb_get_mag(arb_radref(result.raw()), a.raw());
  mag_mul_2exp_si(arb_radref(result.raw()), arb_radref(result.raw()), -1);
  arf_set_mag(arb_midref(result.raw()), arb_radref(result.raw()));
  return result;
}

Ball sqrt(const Ball& a) { return apply<arb_sqrt>(a); }
Ball exp(const Ball& a) { return apply<arb_exp>(a); }
Ball expm1(const Ball& a) { return apply<arb_expm1>(a); }
Ball log(const Ball& a) { return apply<arb_log>(a); }
Ball sinh(const Ball& a) { return apply<arb_sinh>(a); }

// Where it can, it ends exactly at two whole numbers, so that a comparison with either is certain.
Ball floor(const Ball& a) {
  const Ball low = apply<arb_floor>(a.lower());
  const Ball high = apply<arb_floor>(a.upper());
  Ball result = (low + high) / 2;
  const Ball width = high - low;
  if (!result.is_exact() || !width.is_exact() || !certainly_lt(width, 1 << (MAG_BITS - 1)))
    return hull(low, high);
  mag_set_ui_2exp_si(arb_radref(result.raw()), arf_get_si(arb_midref(width.raw()), ARF_RND_DOWN), -1);
  return result;
}

Ball pow(const Ball& base, long exponent) {
  if (!base.is_finite()) return Ball::unknown();
  const Rational power = exponent;
  work::spend(2 * power.bits(), precision_bits);
  Ball result;
  arb_pow_fmpz(result.raw(), (exponent % 2 == 0 ? abs(base) : base).raw(), &power.raw()->num, precision_bits);
  return result;
}

Ball pow(const Ball& base, const Rational& exponent) {
  if (const std::optional<long> integer = exponent.to_long()) return pow(base, *integer);
  if (const std::optional<long> halves = (2 * exponent).to_long()) return pow(sqrt(base), *halves);
  return pow(base, Ball(exponent));
}

Ball pow(const Ball& base, const Ball& exponent) {
  if (!base.is_finite() || !exponent.is_finite()) return Ball::unknown();
  const bool integer =
      arb_is_int(exponent.raw()) != 0 && arf_cmpabs_2exp_si(arb_midref(exponent.raw()), 62) < 0;
  if (integer && !exponent.is_zero()) return pow(base, arf_get_si(arb_midref(exponent.raw()), ARF_RND_DOWN));
  if (certainly_gt(base, 0)) return exp(exponent * log(base));
  if (integer && certainly_lt(base, 0)) return 1;
  if (base.is_zero() && certainly_gt(exponent, 0)) return 0;
  if (certainly_ge(base, 0) && certainly_gt(exponent, 0)) return hull(0, exp(exponent * log(base.upper())));
  return Ball::unknown();
}

Ball min(const Ball& a, const Ball& b) { return apply<arb_min>(a, b); }
Ball max(const Ball& a, const Ball& b) { return apply<arb_max>(a, b); }
Ball hull(const Ball& a, const Ball& b) { return apply<arb_union>(a, b); }

Ball intersection(const Ball& a, const Ball& b) {
  if (!a.is_finite() || a.contains(b)) return b;
  if (!b.is_finite() || b.contains(a)) return a;
  Ball result;
  return arb_intersection(result.raw(), a.raw(), b.raw(), precision_bits) != 0 ? result : Ball::unknown();
}

bool certainly_lt(const Ball& a, const Ball& b) {
  work::spend(1);
  return a.is_finite() && b.is_finite() && arb_lt(a.raw(), b.raw()) != 0;
}

bool certainly_le(const Ball& a, const Ball& b) {
  return a.is_finite() && b.is_finite() && arb_le(a.raw(), b.raw()) != 0;
}

}  // namespace pntcert
