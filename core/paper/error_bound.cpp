#include "core/paper/error_bound.hpp"

#include "core/base/errors.hpp"
#include "core/compare/terms.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr const char* not_of_the_family =
    "Lemma 10 needs a bound A*x^(-a)*log(x)^b*exp(c*sqrt(log(x))) with rational a, b and c^2";

template <class Value>
Value of_the_family(const std::optional<Value>& value) {
  if (!value) throw Refusal(not_of_the_family);
  return *value;
}

ScaledShape times(const ScaledShape& g, const ScaledShape& h) {
  return {g.A * h.A, g.a + h.a, g.b + h.b, of_the_family(g.c.plus(h.c))};
}

ScaledShape raised(const ScaledShape& g, const Rational& r) {
  require(certainly_gt(evaluate(g.A), 0), "Lemma 10 needs each divisor and each base to be positive");
  return {pow(g.A, Expr::number(r)), g.a * r, g.b * r, g.c.times(r)};
}

// |k|^r, where each factor of the constant k gives a rational.
Rational power_of_size(const Expr& k, const Rational& r) {
  if (const std::optional<Rational> value = exact_value(k)) {
    return of_the_family(exact_power(*value * value->sign(), r));
  }
  switch (k.op()) {
    case Op::negate: return power_of_size(k[0], r);
    case Op::multiply: return power_of_size(k[0], r) * power_of_size(k[1], r);
    case Op::divide: return power_of_size(k[0], r) * power_of_size(k[1], -r);
    case Op::sqrt: return power_of_size(k[0], r / 2);
    case Op::power: return power_of_size(k[0], r * of_the_family(exact_value(k[1])));
    default: throw Refusal(not_of_the_family);
  }
}

Surd surd_of(const Expr& k) {
  const Rational square = power_of_size(k, 2);
  if (square == 0 || certainly_gt(evaluate(k), 0)) return {square};
  require(certainly_lt(evaluate(k), 0), not_of_the_family);
  return {-square};
}

// exp(exponent), where each term of the exponent is k, k sqrt(log x) or k log x.
ScaledShape exponential_of(const Expr& exponent) {
  if (exponent.op() == Op::negate) return raised(exponential_of(exponent[0]), -1);
  if (exponent.op() == Op::add) return times(exponential_of(exponent[0]), exponential_of(exponent[1]));
  if (exponent.op() == Op::subtract) return times(exponential_of(exponent[0]), exponential_of(-exponent[1]));
  const auto [k, a, b, c] = ScaledShape::of(exponent);
  require(a == 0 && c.signed_square == 0, not_of_the_family);
  if (b == 0) return {.A = exp(k)};
  if (b == 1) return {.a = -of_the_family(exact_value(k))};
  require(b == Rational(1, 2), not_of_the_family);
  return {.c = surd_of(k)};
}

bool is_size_of_error(const Expr& expr, PrimeFunction f) {
  return same_tree(expr, abs(Expr::prime(f) - main_term(f))) ||
         same_tree(expr, abs(main_term(f) - Expr::prime(f)));
}

}  // namespace

ScaledShape ScaledShape::of(const Expr& expr) {
  require(!expr.has_primes(), not_of_the_family);
  if (!expr.contains(Op::x)) return {.A = expr};
  if (same_tree(expr, Expr::x())) return {.a = -1};
  if (same_tree(expr, log(Expr::x()))) return {.b = 1};
  switch (expr.op()) {
    case Op::negate: return times({.A = -Expr(1)}, of(expr[0]));
    case Op::multiply: return times(of(expr[0]), of(expr[1]));
    case Op::divide: return times(of(expr[0]), raised(of(expr[1]), -1));
    case Op::sqrt: return raised(of(expr[0]), Rational(1, 2));
    case Op::exp: return exponential_of(expr[0]);
    case Op::power:
      if (expr[0].op() == Op::e) return exponential_of(expr[1]);
      return raised(of(expr[0]), of_the_family(exact_value(expr[1])));
    default: throw Refusal(not_of_the_family);
  }
}

ErrorBound ErrorBound::of(const Segment& segment) {
  const Expr bound = Expr::scaled_number(segment.bound);
  if (segment.slope.sign() == 0) return {segment.function, {.A = bound}};
  return {segment.function,
          {.A = bound * pow(segment.range.from.expr(), Expr::number(segment.slope)),
           .a = segment.slope.rational()}};
}

ErrorBound ErrorBound::of(const Statement& statement) {
  constexpr const char* form = "Lemma 10 needs one upper bound on E_f(x), or on abs(f(x) - main term)";
  const std::optional<PrimeFunction> f = statement.function();
  if (!f || statement.links().size() != 1) throw Refusal(form);
  const auto& [small, large, strict] = statement.links().front();
  if (same_tree(small, expand_errors(Expr::error(*f)))) return {*f, ScaledShape::of(large), strict};
  require(is_size_of_error(small, *f), form);
  return {*f, ScaledShape::of(large / error_scale(*f)), strict};
}

BoundRatio compare_by_lemma_10(const ErrorBound& known, const ErrorBound& wanted, const Range& range) {
  require(known.function == wanted.function, "the premise is about another function than the statement");
  const ScaledShape &g1 = known.g, &g2 = wanted.g;
  const Ball A1 = evaluate(g1.A), A2 = evaluate(g2.A);
  require(certainly_gt(A1, 0) && certainly_gt(A2, 0), "Lemma 10 needs two positive bounds");
  const Rational a = g1.a - g2.a, b = g1.b - g2.b;
  const ErrorShape shape(a, b, g1.c, g2.c.times(-1));
  require(shape.decreases_on(range), "Lemma 10 does not show that the ratio of the two bounds decreases");
  const Ball start = A1 / A2 * shape(range.from.log_x());
  if (certainly_lt(start, 1)) return {a, b, shape.c(), start};
  const bool same_bound = a == 0 && b == 0 && shape.c().is_zero() && plainly_equal(g1.A, g2.A);
  require(same_bound && !wanted.strict,
          "the premise is not shown to lie below the statement at the left end");
  return {a, b, shape.c(), 1};
}

}  // namespace pntcert
