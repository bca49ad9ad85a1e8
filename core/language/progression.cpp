#include "core/language/progression.hpp"

#include <flint/ulong_extras.h>

#include <cstdint>
#include <optional>
#include <string>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"

namespace pntcert {
namespace {

std::uint64_t modulus_of(const Expr& expr) {
  constexpr std::uint64_t largest_modulus = 1'000'000'000'000'000'000;
  const std::optional<Rational> value = exact_value(expr);
  if (!value || !value->is_integer() || *value < 1 || *value > largest_modulus)
    throw InputError("the modulus " + quoted_text(expr.text()) + " must be a whole number from 1 to 10^18");
  return value->to_uint64().value();
}

}  // namespace

Residue residue_class(const Expr& modulus, const Expr& residue) {
  const std::uint64_t q = modulus_of(modulus);
  const std::optional<Rational> a = exact_value(residue);
  if (!a || !a->is_integer())
    throw InputError("the residue " + quoted_text(residue.text()) + " must be a whole number");
  const std::uint64_t reduced = (*a - (*a / q).floor() * q).to_uint64().value();
  // Some authors put the residue first.
  if (*a > q) {
    throw InputError("ambiguous: write '; " + residue.text() + ", " + modulus.text() + "' or '; " +
                     modulus.text() + ", " + std::to_string(reduced) +
                     "': the modulus comes first, and is at least the residue");
  }
  return {.modulus = q, .value = reduced};
}

Expr in_progression(const Expr& expr, const Residue& residue) {
  if (expr.op() != Op::prime && expr.op() != Op::error && expr.has_primes()) {
    return expr.with_each(
        [&](const Expr& part) { return part.has_primes() ? in_progression(part, residue) : part; });
  }
  const bool is_free = expr.op() == Op::prime && expr.function()->spelling().residue.is_everything();
  const std::optional<PrimeFunction> f = is_free ? expr.function()->in_class(residue) : std::nullopt;
  if (!f) {
    throw InputError(quoted_text(expr.text()) +
                     " takes no residue class; pi, theta, psi, and sums and products over primes do");
  }
  return Expr::prime(*f, expr[0]);
}

Expr totient(const Expr& modulus) { return Expr::number(Rational(n_euler_phi(modulus_of(modulus)))); }

}  // namespace pntcert
