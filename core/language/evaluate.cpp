#include "core/language/evaluate.hpp"

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/integral.hpp"
#include "core/language/operators.hpp"
#include "core/numbers/constants.hpp"

namespace pntcert {
namespace {

bool is_constant(const Expr& expr) {
  return !expr.contains(Op::x) && !expr.contains(Op::letter) && !expr.contains(Op::bound) &&
         !expr.has_primes();
}

// The value of `expr` from those of its operands. An exponent such as 6/3 or 0.1*20 is an integer although
// its ball may not be exact, and that decides whether a negative base is allowed.
Ball combine(const Expr& expr, const Ball& a, const Ball& b) {
  if (expr.op() == Op::power && !b.is_exact() && !certainly_gt(a, 0)) {
    if (const std::optional<Rational> exponent = exact_value(expr[1])) return pow(a, Ball(*exponent));
  }
  return apply_operation(expr.op(), a, b);
}

// The t of an expression exp(t), e^t or e.
std::optional<Expr> exponent_of_e(const Expr& expr) {
  if (expr.op() == Op::e) return Expr(1);
  if (expr.op() == Op::exp) return expr[0];
  if (expr.op() == Op::power && expr[0].op() == Op::e) return expr[1];
  return std::nullopt;
}

Ball checked_constant(const Expr& expr) {
  if (expr.operands().empty()) return evaluate(expr);
  const Ball a = checked_constant(expr[0]);
  const Ball b = expr.operands().size() > 1 ? checked_constant(expr[1]) : Ball(0);
  const bool power = expr.op() == Op::power && certainly_gt(abs(a), 0);
  Ball log_size = power ? b * log(abs(a)) : (expr.op() == Op::exp ? a : Ball(0));
  Ball value = Ball::unknown();
  if (certainly_le(abs(log_size), limits::log_magnitude)) {
    value = combine(expr, a, b);
    log_size = certainly_gt(abs(value), 0) ? log(abs(value)) : Ball(0);
  }
  if (!certainly_le(abs(log_size), limits::log_magnitude)) {
    throw LimitError(quoted_text(expr.text()) + " is past the limit on size, exp(+-10^15)");
  }
  if (value.is_finite()) return value;
  if (const std::optional<Rational> exact = exact_value(expr)) return Ball(*exact);
  throw InputError(quoted_text(expr.text()) + " is undefined, or too near a point where it is");
}

}  // namespace

Ball apply_operation(Op op, const Ball& a, const Ball& b) { return operator_of(op).value(a, b); }

Ball evaluate(const Expr& expr, const Bindings& bindings) {
  switch (expr.op()) {
    case Op::number: return Ball(expr.value());
    case Op::x: return bindings.x;
    case Op::e: return exp(Ball(1));
    case Op::pi: return Ball::pi();
    case Op::constant:
      return expr.name() == "mertens_B" ? mertens_B()
                                        : (expr.name() == "mertens_E" ? mertens_E() : euler_gamma());
    case Op::prime: return bindings.prime ? bindings.prime(expr) : Ball::unknown();
    case Op::deviation: return hull(-1, 1);
    case Op::error:
    case Op::derivative: return evaluate(expand_errors(expr), bindings);
    case Op::integral: {
      const auto [f, from, to] = Integral::of(expr);
      return to ? integrate(f, evaluate(from, bindings), evaluate(*to, bindings)) : Ball::unknown();
    }
    default: break;
  }
  if (!is_operator(expr.op())) return Ball::unknown();
  const Ball b = expr.operands().size() > 1 ? evaluate(expr[1], bindings) : Ball(0);
  return combine(expr, evaluate(expr[0], bindings), b);
}

std::optional<Rational> exact_value(const Expr& expr, const ExactBindings& bindings) {
  if (expr.op() == Op::number) return expr.value();
  if (expr.op() == Op::x) return bindings.x;
  if (expr.op() == Op::prime) return bindings.prime ? bindings.prime(expr) : std::nullopt;
  if (expr.op() == Op::error || expr.op() == Op::derivative)
    return exact_value(expand_errors(expr), bindings);
  if (!is_operator(expr.op())) return std::nullopt;
  if (expr.op() == Op::log) {
    if (const std::optional<Expr> exponent = exponent_of_e(expr[0])) return exact_value(*exponent, bindings);
  }
  if (const std::optional<Expr> exponent = exponent_of_e(expr); exponent && exponent->op() == Op::log) {
    const std::optional<Rational> value = exact_value((*exponent)[0], bindings);
    return value && *value > 0 ? value : std::nullopt;
  }
  // (v^r)^s = v^(r s) for v > 0, which shows that sqrt(2)^2 is 2.
  if (expr.op() == Op::power && (expr[0].op() == Op::sqrt || expr[0].op() == Op::power)) {
    const Expr& inner = expr[0];
    const std::optional<Rational> v =
        inner[0].operands().empty() ? exact_value(inner[0], bindings) : std::nullopt;
    if (v && *v > 0)
      return exact_value(pow(inner[0], inner.op() == Op::sqrt ? expr[1] / 2 : inner[1] * expr[1]), bindings);
  }
  const std::optional<Rational> a = exact_value(expr[0], bindings);
  if (!a) return std::nullopt;
  const std::optional<Rational> b = expr.operands().size() > 1 ? exact_value(expr[1], bindings) : Rational(0);
  if (!b) return std::nullopt;
  const std::optional<Rational> result = operator_of(expr.op()).exact(*a, *b);
  return result && result->bits() <= limits::exact_bits ? result : std::nullopt;
}

void check_constants(const Expr& expr) {
  if (!is_constant(expr)) {
    for (const Expr& operand : expr.operands()) check_constants(operand);
    return;
  }
  for (const long bits : {default_precision, 8 * default_precision}) {
    const Precision precision(bits);
    try {
      checked_constant(expr);
      return;
    } catch (const InputError&) {
      if (bits > default_precision) throw;
    }
  }
}

}  // namespace pntcert
