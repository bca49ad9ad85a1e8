#include "core/numbers/rational.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/base/work.hpp"
#include "core/numbers/decimal.hpp"

namespace pntcert {
namespace {

long bits_past_a_word(const Rational& q) { return q.is_small() ? 0 : q.bits(); }

// Reducing a fraction takes about the square of its length.
void spend_on(const Rational& a, const Rational& b = {}) {
  const long words = (bits_past_a_word(a) + bits_past_a_word(b)) / 64;
  work::spend(1 + words + words * words / 128);
}

std::string integer_text(const fmpz* n) {
  std::string text(fmpz_sizeinbase(n, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, n);
  text.resize(std::strlen(text.c_str()));
  return text;
}

// Whether the root is whole. GMP takes it, since fmpz_root errs in FLINT 2.9 to 3.4: it gives 4 for the 32nd
// root of 3^32 + 1.
bool integer_root(fmpz* root, const fmpz* n, long degree) {
  mpz_t value;
  mpz_init(value);
  fmpz_get_mpz(value, n);
  const bool is_whole = mpz_root(value, value, static_cast<unsigned long>(degree)) != 0;
  fmpz_set_mpz(root, value);
  mpz_clear(value);
  return is_whole;
}

std::optional<Rational> exact_root(const Rational& base, long degree) {
  if (degree == 1) return base;
  if (base.sign() < 0 || degree > base.bits()) return std::nullopt;
  spend_on(base);
  Rational root;
  if (!integer_root(&root.raw()->num, &base.raw()->num, degree) ||
      !integer_root(&root.raw()->den, &base.raw()->den, degree))
    return std::nullopt;
  return root;
}

}  // namespace

Rational::Rational(long numerator, unsigned long denominator)
    : Rational(Rational(numerator) / Rational(denominator)) {}

Rational Rational::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  Rational top = Decimal::parse(text.substr(0, slash)).rational();
  if (slash == std::string_view::npos) return top;
  return top / Decimal::parse(text.substr(slash + 1)).rational();
}

long Rational::bits() const {
  const auto width = [](long n) {
    return static_cast<long>(std::bit_width(static_cast<unsigned long>(std::labs(n))));
  };
  if (is_small()) return width(value_.num) + width(value_.den);
  return static_cast<long>(fmpz_bits(&value_.num) + fmpz_bits(&value_.den));
}

Rational Rational::floor() const {
  Rational result;
  fmpz_fdiv_q(&result.value_.num, &value_.num, &value_.den);
  return result;
}

Rational Rational::ceil() const { return -(-*this).floor(); }

std::optional<long> Rational::to_long() const {
  if (!is_integer() || fmpz_bits(&value_.num) > 62) return std::nullopt;
  return fmpz_get_si(&value_.num);
}

std::optional<std::uint64_t> Rational::to_uint64() const {
  if (!is_integer() || sign() < 0 || fmpz_abs_fits_ui(&value_.num) == 0) return std::nullopt;
  return fmpz_get_ui(&value_.num);
}

double Rational::approximate() const { return fmpq_get_d(&value_); }

std::string Rational::text() const {
  if (is_integer() && bits() < 70) return integer_text(&value_.num);
  spend_on(*this);
  const Rational two = 2;
  const Rational five = 5;
  Rational rest;
  const long twos = fmpz_remove(&rest.value_.num, &value_.den, &two.value_.num);
  const long fives = fmpz_remove(&rest.value_.num, &rest.value_.num, &five.value_.num);
  const long places = std::max(twos, fives);
  const std::optional<Rational> scale = exact_power(10, places);
  if (rest != 1 || !scale) return integer_text(&value_.num) + "/" + integer_text(&value_.den);
  const Rational scaled = *this * *scale;
  return Decimal::from_digits(integer_text(&scaled.value_.num), -places).text();
}

Rational operator-(const Rational& a) {
  Rational result;
  fmpq_neg(result.raw(), a.raw());
  return result;
}

Rational operator+(const Rational& a, const Rational& b) {
  spend_on(a, b);
  Rational result;
  fmpq_add(result.raw(), a.raw(), b.raw());
  return result;
}

Rational operator-(const Rational& a, const Rational& b) { return a + -b; }

Rational operator*(const Rational& a, const Rational& b) {
  spend_on(a, b);
  Rational result;
  fmpq_mul(result.raw(), a.raw(), b.raw());
  return result;
}

Rational operator/(const Rational& a, const Rational& b) {
  if (b.sign() == 0) throw InputError("division by zero");
  spend_on(a, b);
  Rational result;
  fmpq_div(result.raw(), a.raw(), b.raw());
  return result;
}

long remove_factor(Rational& q, unsigned long factor) {
  const auto remove = [factor](fmpz* n) {
    long count = 0;
    for (; fmpz_fdiv_ui(n, factor) == 0; ++count) fmpz_divexact_ui(n, n, factor);
    return count;
  };
  return remove(&q.raw()->num) - remove(&q.raw()->den);
}

std::optional<Rational> exact_power(const Rational& base, const Rational& exponent) {
  if (base == 1) return base;
  if (base.sign() == 0) return exponent.sign() > 0 ? std::optional(base) : std::nullopt;
  if (exponent.bits() > 60) return std::nullopt;
  const long power = fmpz_get_si(&exponent.raw()->num);
  const std::optional<Rational> root = exact_root(base, fmpz_get_si(&exponent.raw()->den));
  if (!root || std::labs(power) > limits::exact_bits / root->bits()) return std::nullopt;
  Rational result;
  fmpq_pow_si(result.raw(), root->raw(), power);
  work::spend(bits_past_a_word(result) / 64);
  return result;
}

}  // namespace pntcert
