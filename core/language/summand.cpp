#include "core/language/summand.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/integral.hpp"
#include "core/language/operators.hpp"
#include "core/language/power_sum.hpp"
#include "core/language/smooth_sum.hpp"

namespace pntcert {
namespace {

constexpr int largest_summand_exponent = 16;
constexpr int largest_summand_denominator = 1000;
// Up to here a constant lower limit is part of a smooth sum, whose summand need not be defined before it.
constexpr std::uint64_t latest_start = 100;

// Of Lambda(n)^lambda t^r log(t)^k, where t is the index.
struct Exponents {
  Rational lambda, r, k;
};

bool is_bound(const Expr& expr, const std::string& name) {
  return expr.op() == Op::bound && expr.name() == name;
}

// Adds the exponents of expr^power, if it has that form. The index and its logarithm are positive, so powers
// multiply.
bool collect(const Expr& expr, const Rational& power, const std::string& index, Exponents& total) {
  const std::optional<Rational> exponent = expr.op() == Op::power ? exact_value(expr[1]) : std::nullopt;
  if (is_bound(expr, index)) {
    total.r = total.r + power;
  } else if (is_bound(expr, lambda_letter) && power == 1) {
    total.lambda = total.lambda + 1;
  } else if (expr.op() == Op::log && is_bound(expr[0], index)) {
    total.k = total.k + power;
  } else if (expr.op() == Op::multiply || expr.op() == Op::divide) {
    return collect(expr[0], power, index, total) &&
           collect(expr[1], expr.op() == Op::multiply ? power : -power, index, total);
  } else if (expr.op() == Op::sqrt || (exponent && exponent->bits() < 64)) {
    return collect(expr[0], power * exponent.value_or(Rational(1, 2)), index, total);
  } else {
    return expr.op() == Op::number && expr.value() == 1;
  }
  return true;
}

bool has_small_denominator(const Rational& r) {
  for (int denominator = 1; denominator <= largest_summand_denominator; ++denominator) {
    if ((r * denominator).is_integer()) return true;
  }
  return false;
}

// The functions that bounds are known for.
std::optional<PrimeFunction> known_function(const BigOperator& big) {
  if (big.is_product) {
    const bool is_mertens =
        big.index == "p" && big.summand.text() == PrimeFunction::product->spelling().summand;
    return is_mertens ? std::optional(PrimeFunction::product) : std::nullopt;
  }
  Exponents total;
  if (!collect(big.summand, 1, big.index, total)) return std::nullopt;
  const auto& [lambda, r, k] = total;
  const bool over_prime_powers = big.index == "n";
  const auto is_small = [](const Rational& q) {
    return -largest_summand_exponent <= q && q <= largest_summand_exponent;
  };
  if (lambda != (over_prime_powers ? 1 : 0) || !k.is_integer() || !is_small(k) || !is_small(r) ||
      (over_prime_powers && k < -1) || !has_small_denominator(r))
    return std::nullopt;
  return power_sum({.over_prime_powers = over_prime_powers, .r = r, .k = k.to_long().value()});
}

// Whether it is Lambda(n) times a continuous function of n.
bool is_multiple_of_lambda(const Expr& expr) {
  if (expr.op() == Op::negate) return is_multiple_of_lambda(expr[0]);
  if (expr.op() != Op::multiply && expr.op() != Op::divide) return is_bound(expr, lambda_letter);
  return (is_multiple_of_lambda(expr[0]) && is_continuous_in(expr[1], "n")) ||
         (expr.op() == Op::multiply && is_continuous_in(expr[0], "n") && is_multiple_of_lambda(expr[1]));
}

SmoothForm smooth_form(const BigOperator& big) {
  const bool has_lambda = !big.is_product && big.index == "n" && is_multiple_of_lambda(big.summand);
  if (big.summand.contains(Op::letter) || (!has_lambda && !is_continuous_in(big.summand, big.index)))
    unsupported_sum();
  check_constants(big.summand);
  const bool over_primes = has_lambda || big.index == "p";
  return {.is_product = big.is_product,
          .summand = big.summand,
          .support = {.primes = over_primes, .higher_powers = has_lambda, .integers = !over_primes}};
}

// The whole numbers below t are those up to ceil(t) - 1.
Expr last_below(const Expr& t) {
  if (const std::optional<Rational> exact = exact_value(t)) return Expr::number(exact->ceil() - 1);
  return (has_whole_form(t) ? t : Expr::call("ceil", t).value()) - 1;
}

// Wherever it is defined. No range starts below 0.
bool is_plainly_nonnegative(const Expr& expr) {
  switch (expr.op()) {
    case Op::number:
    case Op::x:
    case Op::e:
    case Op::pi:
    case Op::abs:
    case Op::exp:
    case Op::sqrt: return true;
    case Op::power: return is_plainly_nonnegative(expr[0]);
    case Op::add:
    case Op::multiply:
    case Op::divide: return std::ranges::all_of(expr.operands(), is_plainly_nonnegative);
    default: return false;
  }
}

// A sum over the integers has no terms before n = 1, so it is made undefined where its limit asks for one.
Expr undefined_before_one(const Expr& sum, const Limit& lower) {
  if (exact_value(lower.at) || (lower.is_open && is_plainly_nonnegative(lower.at))) return sum;
  return sum + 0 * (lower.is_open ? sqrt(lower.at) : log(lower.at));
}

}  // namespace

void unsupported_sum() {
  throw InputError(
      "this sum or product is not supported. The forms are sum(w, p <= x), sum(w, n <= x), "
      "sum(Lambda(n)*w, n <= x) and prod(w, p <= x), as in prod(1 - 1/p, p <= x), where w is a continuous "
      "function of the index alone. The limits may also be such as p < x and 2 < p <= x, but must end");
}

Expr BigOperator::written_out() const {
  const Expr last = upper.is_open ? last_below(upper.at) : upper.at;
  std::optional<Expr> before =
      lower ? std::optional(lower->is_open ? lower->at : last_below(lower->at)) : std::nullopt;
  const std::optional<Rational> start = before ? exact_value(*before) : std::nullopt;
  if (start && *start < 0 && index == "n")
    throw InputError("a sum or product over integers starts at 1 or later; write its earlier terms apart");
  if (start && *start < (index == "p" ? 2 : 1)) before.reset();
  const bool is_primorial = is_product && is_bound(summand, "p") && index == "p";
  if (is_primorial) return exp(BigOperator{false, log(summand), index, lower, upper}.written_out());
  std::optional<PrimeFunction> f = known_function(*this);
  bool over_integers = false;
  if (!f) {
    SmoothForm form = smooth_form(*this);
    over_integers = form.support.integers;
    if (before && start && *start <= latest_start) {
      form.after = start->floor().to_uint64().value();
      before.reset();
    }
    f = smooth_sum(form);
  }
  if (!before) return Expr::prime(*f, last);
  // Past its upper limit, a lower one leaves nothing.
  const Expr all = Expr::prime(*f, Expr::call("max", {*before, last}).value());
  const Expr between = is_product ? all / Expr::prime(*f, *before) : all - Expr::prime(*f, *before);
  return over_integers && lower ? undefined_before_one(between, *lower) : between;
}

}  // namespace pntcert
