#include "core/language/summand.hpp"

#include <optional>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/power_sum.hpp"

namespace pntcert {
namespace {

constexpr int largest_summand_exponent = 16;
constexpr int largest_summand_denominator = 1000;

// Of Lambda(n)^lambda t^r log(t)^k, where t is the index.
struct Exponents {
  Rational lambda, r, k;
};

// Adds the exponents of expr^power. The index and its logarithm are positive, so powers multiply.
void collect(const Expr& expr, const Rational& power, const std::string& index, Exponents& total) {
  const auto is_letter = [](const Expr& e, const std::string& name) {
    return e.op() == Op::bound && e.name() == name;
  };
  const std::optional<Rational> exponent = expr.op() == Op::power ? exact_value(expr[1]) : std::nullopt;
  if (is_letter(expr, index)) {
    total.r = total.r + power;
  } else if (is_letter(expr, lambda_letter) && power == 1) {
    total.lambda = total.lambda + 1;
  } else if (expr.op() == Op::log && is_letter(expr[0], index)) {
    total.k = total.k + power;
  } else if (expr.op() == Op::multiply || expr.op() == Op::divide) {
    collect(expr[0], power, index, total);
    collect(expr[1], expr.op() == Op::multiply ? power : -power, index, total);
  } else if (expr.op() == Op::sqrt || (exponent && exponent->bits() < 64)) {
    collect(expr[0], power * exponent.value_or(Rational(1, 2)), index, total);
  } else if (expr.op() != Op::number || expr.value() != 1) {
    unsupported_sum();
  }
}

}  // namespace

void unsupported_sum() {
  throw InputError(
      "this sum or product is not supported. The forms are sum(p^r*log(p)^k, p <= x), "
      "sum(Lambda(n)*n^r*log(n)^k, n <= x) with k >= -1, and prod(1 - 1/p, p <= x), where k is whole, r is a "
      "fraction with a denominator up to 1000, both are at most 16 in size, and any other factor stands "
      "outside");
}

PrimeFunction sum_of(const Expr& summand, const std::string& index, const Residue& residue) {
  Exponents total;
  collect(summand, 1, index, total);
  const bool over_prime_powers = index == "n" && total.lambda == 1;
  if (!over_prime_powers && !(index == "p" && total.lambda == 0)) unsupported_sum();
  const auto is_small = [](const Rational& q) {
    return -largest_summand_exponent <= q && q <= largest_summand_exponent;
  };
  const auto& [lambda, r, k] = total;
  if (!k.is_integer() || !is_small(k) || !is_small(r) || (over_prime_powers && k < -1) ||
      fmpz_cmp_si(&r.raw()->den, largest_summand_denominator) > 0)
    unsupported_sum();
  return power_sum(
      {.over_prime_powers = over_prime_powers, .r = r, .k = k.to_long().value(), .residue = residue});
}

PrimeFunction product_of(const Expr& factor, const std::string& index) {
  const Spelling& mertens = PrimeFunction::product->spelling();
  if (index != mertens.index || factor.text() != mertens.summand) unsupported_sum();
  return PrimeFunction::product;
}

}  // namespace pntcert
