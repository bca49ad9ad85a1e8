#include "core/walk/values.hpp"

#include <algorithm>

#include "core/compare/terms.hpp"
#include "core/language/evaluate.hpp"
#include "core/walk/written.hpp"

namespace pntcert {

Ball PrimeValues::value_of(const Expr& constant, Accuracy accuracy) {
  if (!constant.has_primes()) {
    Ball value = evaluate(constant);
    if (value.is_finite() || constant.operands().empty()) return value;
  }
  if (constant.op() == Op::error) return value_of(expand_errors(constant), accuracy);
  if (const std::optional<Term> term = Term::of(constant)) {
    const std::optional<WholeParts> n = whole_part(term->argument);
    const PrimeFunction& f = term->function;
    if (!n || n->most - n->least > 1 || (f->is_inverse() && !n->exact)) return Ball::unknown();
    const Ball value = at(f, n->least, accuracy);
    return n->least == n->most ? value : hull(value, at(f, n->most, accuracy));
  }
  const Ball a = value_of(constant[0], accuracy);
  const Ball b = constant.operands().size() > 1 ? value_of(constant[1], accuracy) : Ball(0);
  Ball value = apply_operation(constant.op(), a, b);
  if (value.is_finite() || (constant.op() != Op::sqrt && constant.op() != Op::power)) return value;
  // Balls may not show that a base is 0, or that an exponent is whole.
  const auto exactly = [&](const Expr& operand, const Ball& ball) {
    const std::optional<Rational> found = ball.is_finite() ? exact(operand) : std::nullopt;
    return found ? Ball(*found) : ball;
  };
  return apply_operation(constant.op(), exactly(constant[0], a), exactly(constant.operands().back(), b));
}

std::optional<WholeParts> PrimeValues::whole_part(const Expr& constant) {
  // Without this memory, nested terms would cost exponential time.
  const std::pair key{constant.has_primes() ? constant.text() : "", working_precision()};
  if (const auto found = whole_parts_.find(key); found != whole_parts_.end()) return found->second;
  std::optional<WholeParts> parts = WholeParts::of(rough(constant));
  const auto is_open = [&] { return !parts || parts->least != parts->most; };
  if (is_open()) {
    const std::optional<Link> written = written_out(*this, {constant, 0});
    if (const std::optional<Rational> value = written ? exact_value(written->small) : std::nullopt) {
      parts = WholeParts::of(*value);
    } else if (written && parts && plainly_equal(written->small, Expr::number(Rational(parts->most)))) {
      parts = {.least = parts->most, .most = parts->most, .exact = true};
    }
  }
  if (is_open()) {
    const Precision precision(std::min(4 * working_precision(), limits::precision));
    parts = WholeParts::of(value_of(constant, Accuracy::affordable));
  }
  if (constant.has_primes()) whole_parts_[key] = parts;
  return parts;
}

std::optional<Rational> PrimeValues::exact(const Expr& constant) {
  const std::optional<Link> written = written_out(*this, {constant, 0});
  return written ? exact_value(written->small) : std::nullopt;
}

}  // namespace pntcert
