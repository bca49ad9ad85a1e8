#include "decimal.hpp"

#include <algorithm>

#include "outcome.hpp"

namespace recheck {
namespace {

constexpr std::size_t exact_bits = 40'000;

std::size_t bits(const Rational& q) {
  return mpz_sizeinbase(q.get_num_mpz_t(), 2) + mpz_sizeinbase(q.get_den_mpz_t(), 2);
}

}  // namespace

Decimal::Decimal(const std::string& text) {
  std::size_t at = 0;
  const auto take = [&](char c) { return at < text.size() && text[at] == c && ++at != 0; };
  const auto run = [&] {
    const std::size_t start = at;
    while (at < text.size() && is_digit(text[at])) ++at;
    require(at > start, "a decimal number");
    return text.substr(start, at - start);
  };
  sign = take('-') ? -1 : 1;
  digits = run();
  const std::string decimals = take('.') ? run() : "";
  digits += decimals;
  limit(digits.size() <= 1000, "1,000 digits");
  if (take('e') || take('E')) {
    const bool negative = !take('+') && take('-');
    long long size = 0;
    for (const char c : run()) {
      size = 10 * size + (c - '0');
      limit(size <= 1'000'000'000, "10^9 for the exponent of a decimal");
    }
    exponent = static_cast<long>(negative ? -size : size);
  }
  require(at == text.size(), "a decimal number");
  exponent -= std::ssize(decimals);
  for (; digits.ends_with('0'); ++exponent) digits.pop_back();
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) {
    sign = 0;
    exponent = 0;
  }
}

std::string Decimal::text() const {
  return sign == 0 ? "0" : (sign < 0 ? "-" : "") + digits + "e" + std::to_string(exponent);
}

std::optional<Rational> Decimal::exact() const {
  if (sign == 0) return 0;
  if (std::labs(exponent) > 11'000) return {};
  spend(static_cast<std::size_t>(std::labs(exponent)) / 16);
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::labs(exponent)));
  const Rational whole(mpz_class(sign * mpz_class(digits, 10)));
  return exponent < 0 ? Rational(whole / scale) : Rational(whole * scale);
}

Rational Decimal::fraction() const {
  const auto q = exact();
  if (!q) uncovered("an exact number with an exponent past 11,000");
  return *q;
}

Decimal positive_decimal(const std::string& text) {
  Decimal d(text);
  require(d.sign > 0, "a positive decimal");
  return d;
}

bool at_most(const Decimal& a, const Decimal& b) {
  const auto size = [](const Decimal& d) { return d.exponent + std::ssize(d.digits); };
  return size(a) != size(b) ? size(a) < size(b) : a.digits <= b.digits;
}

Rational exact_number(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) return Decimal(text).fraction();
  const Rational divisor = Decimal(text.substr(slash + 1)).fraction();
  require(divisor != 0, "a divisor other than 0");
  return Decimal(text.substr(0, slash)).fraction() / divisor;
}

bool is_short(const Rational& q) {
  spend(1 + bits(q) / 64);
  return bits(q) <= exact_bits;
}

std::optional<Rational> exact_power(const Rational& base, const Rational& exponent) {
  if (base == 0) return exponent > 0 ? std::optional<Rational>(0) : std::nullopt;
  if (base == 1) return 1;
  const mpz_class power = abs(exponent.get_num());
  if (power * bits(base) > 2 * exact_bits || exponent.get_den() > 1000) return {};
  const unsigned long degree = exponent.get_den().get_ui();
  if (base < 0 && degree != 1) return {};
  Rational result = base;
  for (mpz_ptr part : {result.get_num_mpz_t(), result.get_den_mpz_t()}) {
    if (mpz_root(part, part, degree) == 0) return {};
    mpz_pow_ui(part, part, power.get_ui());
  }
  if (!is_short(result)) return {};
  return exponent < 0 ? Rational(1 / result) : result;
}

mpz_class floor_of(const Rational& q) {
  mpz_class n;
  mpz_fdiv_q(n.get_mpz_t(), q.get_num_mpz_t(), q.get_den_mpz_t());
  return n;
}

std::string spelled(const Rational& q) {
  mpz_class rest = q.get_den(), scale;
  const auto remove = [&](int p) {
    return mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(p).get_mpz_t());
  };
  const auto places = std::max(remove(2), remove(5));
  if (rest != 1) return "(" + q.get_str() + ")";
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, places);
  return "(" + Rational(q * scale).get_str() + "e-" + std::to_string(places) + ")";
}

}  // namespace recheck
