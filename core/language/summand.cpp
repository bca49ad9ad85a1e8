#include "core/language/summand.hpp"

#include <cstdlib>
#include <optional>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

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

PrimeFunction PrimeFunction::sum(Kind kind, const Rational& r, const Rational& k) {
  const auto is_small = [](const Rational& q) {
    return -largest_summand_exponent <= q && q <= largest_summand_exponent;
  };
  if (!k.is_integer() || !is_small(k) || !is_small(r) || (kind == Kind::lambda_sum && k < -1))
    unsupported_sum();
  for (int denominator = 1; denominator <= largest_summand_denominator; ++denominator) {
    if (const std::optional<long> numerator = (r * denominator).to_long()) {
      return {kind, static_cast<int>(k.to_long().value()), static_cast<int>(*numerator), denominator};
    }
  }
  unsupported_sum();
}

PrimeFunction sum_of(const Expr& summand, const std::string& index) {
  Exponents total;
  collect(summand, 1, index, total);
  if (index == "p" && total.lambda == 0)
    return PrimeFunction::sum(PrimeFunction::Kind::prime_sum, total.r, total.k);
  if (index == "n" && total.lambda == 1)
    return PrimeFunction::sum(PrimeFunction::Kind::lambda_sum, total.r, total.k);
  unsupported_sum();
}

PrimeFunction product_of(const Expr& factor, const std::string& index) {
  if (index != "p" || factor.text() != summand_of(PrimeFunction::product).text()) unsupported_sum();
  return PrimeFunction::product;
}

std::string index_of(PrimeFunction f) { return f.kind == PrimeFunction::Kind::lambda_sum ? "n" : "p"; }

Expr summand_of(PrimeFunction f) {
  const Expr index = Expr::bound(index_of(f));
  if (f == PrimeFunction::product) return 1 - 1 / index;
  std::optional<Expr> above;
  std::optional<Expr> below;
  const auto put = [&](const Expr& base, const Rational& exponent) {
    if (exponent == 0) return;
    const Rational size = exponent > 0 ? exponent : -exponent;
    const Expr factor = size == 1 ? base : pow(base, Expr::number(size));
    std::optional<Expr>& side = exponent > 0 ? above : below;
    side = side ? *side * factor : factor;
  };
  put(Expr::bound(lambda_letter), f.kind == PrimeFunction::Kind::lambda_sum ? 1 : 0);
  put(index, f.r());
  put(log(index), f.k);
  return below ? above.value_or(1) / *below : above.value_or(1);
}

std::string name_of(PrimeFunction f) {
  if (f == PrimeFunction::psi) return "psi";
  if (f == PrimeFunction::theta) return "theta";
  if (f == PrimeFunction::pi) return "pi";
  if (f == PrimeFunction::psi_minus_theta) return "psi - theta";
  if (f == PrimeFunction::nth_prime) return "prime";
  return (f.is_sum() ? "sum(" : "prod(") + summand_of(f).text() + ")";
}

PrimeFunction prime_function_named(std::string_view name) {
  for (const PrimeFunction f : {PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}) {
    if (name == name_of(f)) return f;
  }
  throw InputError(quoted_text(name) + " is not one of psi, theta and pi");
}

}  // namespace pntcert
