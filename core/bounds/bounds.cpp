#include "core/bounds/bounds.hpp"

#include <map>
#include <string>
#include <vector>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

// Whether the form of `expr` shows that it is defined and positive for all x >= 2.
bool plainly_positive(const Expr& expr) {
  if (expr.has_primes()) return false;
  if (!expr.contains(Op::x)) return certainly_gt(evaluate(expr), 0);
  switch (expr.op()) {
    case Op::x: return true;
    case Op::log: return expr[0].op() == Op::x;
    case Op::sqrt: return plainly_positive(expr[0]);
    case Op::power: return plainly_positive(expr[0]) && evaluate(expr[1]).is_finite();
    case Op::add:
    case Op::multiply:
    case Op::divide: return plainly_positive(expr[0]) && plainly_positive(expr[1]);
    default: return false;
  }
}

// Solves `side <= bound` (`side >= bound` if not `upper`) for the f(x) within `side`.
bool isolate(const Expr& side, const Expr& bound, bool upper, bool strict, Envelope& result) {
  if (const std::optional<Term> term = Term::of(side)) {
    std::optional<Envelope::Side>& slot = upper ? result.upper : result.lower;
    if (slot || term->function != result.function || term->argument.op() != Op::x) return false;
    slot = {bound, strict};
    return true;
  }
  if (side.op() == Op::negate) return isolate(side[0], -bound, !upper, strict, result);
  if (side.op() == Op::exp) return isolate(side[0], log(bound), upper, strict, result);
  if (side.op() == Op::abs) {
    return upper && isolate(side[0], bound, true, strict, result) &&
           isolate(side[0], -bound, false, strict, result);
  }
  if (side.operands().size() != 2 || side[0].has_primes() == side[1].has_primes()) return false;
  const bool first = side[0].has_primes();
  const Expr& inner = side[first ? 0 : 1];
  const Expr& other = side[first ? 1 : 0];
  switch (side.op()) {
    case Op::add: return isolate(inner, bound - other, upper, strict, result);
    case Op::subtract:
      return isolate(inner, first ? other + bound : other - bound, first == upper, strict, result);
    case Op::multiply: return plainly_positive(other) && isolate(inner, bound / other, upper, strict, result);
    case Op::divide:
      return first && plainly_positive(other) && isolate(inner, bound * other, upper, strict, result);
    default: return false;
  }
}

Expr curve_expression(const Expr& A, const Expr& B, const Expr& minus_C, const Expr& R) {
  const Expr scaled_log = log(Expr::x()) / R;
  return A * pow(scaled_log, B) * exp(minus_C * sqrt(scaled_log));
}

// Whether `expr` is `pattern` with an expression in place of each letter, the same one wherever a letter
// recurs. Those expressions go into `found`.
bool fits(const Expr& expr, const Expr& pattern, std::map<std::string, Expr>& found) {
  if (pattern.op() == Op::letter) return same_tree(found.emplace(pattern.name(), expr).first->second, expr);
  if (expr.op() != pattern.op() || expr.name() != pattern.name()) return false;
  for (std::size_t i = 0; i < pattern.operands().size(); ++i) {
    if (!fits(expr[i], pattern[i], found)) return false;
  }
  return true;
}

}  // namespace

Ball Segment::at(const Ball& log_x) const {
  return slope.sign() == 0 ? bound.ball() : bound.ball() * exp(slope.ball() * (range.from.log_x() - log_x));
}

Ball Segment::largest(const Range& part) const {
  return at(slope.sign() >= 0 ? part.from.log_x() : part.to.log_x());
}

bool Segment::dominates(const Ball& left, const Ball& right) const {
  if (!certainly_ge(bound.ball(), left)) return false;
  if (range.to.is_infinite()) return slope.sign() == 0 && certainly_ge(bound.ball(), right);
  return certainly_ge(at(range.to.log_x()), right);
}

Segment Segment::above(PrimeFunction f, const Range& range, const Ball& left, const Ball& right) {
  // The slack lets a checker with other rounding errors agree.
  const Ball slack = 1 + pow(Ball(10), -9);
  // On a very short range the rounding of the bound would decide the slope.
  constexpr double shortest_slope = 1e-7;
  if (range.to.is_infinite() || range.to.approximate_log() - range.from.approximate_log() < shortest_slope) {
    return {f, range, Decimal::round_up(slack * max(left, right), 10), {}};
  }
  const Decimal bound = Decimal::round_up(slack * left, 10);
  const Ball slope = log(bound.ball() / (slack * right)) / (range.to.log_x() - range.from.log_x());
  return {f, range, bound, Decimal::round_down(slope, 10)};
}

Ball ClassicalCurve::operator()(const Ball& log_x) const {
  const Ball scaled_log = log_x / Ball(R);
  return Ball(A) * pow(scaled_log, B) * exp(-Ball(C) * sqrt(scaled_log));
}

Statement ClassicalCurve::statement() const {
  return {Expr::error(function), Relation::less_equal,
          curve_expression(Expr::number(A), Expr::number(B), Expr::number(-C), Expr::number(R))};
}

std::optional<ClassicalCurve> ClassicalCurve::match(const Statement& statement) {
  const std::vector<Expr>& terms = statement.terms();
  if (statement.relations() != std::vector{Relation::less_equal}) return std::nullopt;
  if (terms[0].op() != Op::error || terms[0][0].op() != Op::x) return std::nullopt;
  const Expr pattern =
      curve_expression(Expr::letter("A"), Expr::letter("B"), Expr::letter("-C"), Expr::letter("R"));
  std::map<std::string, Expr> found;
  if (!fits(terms[1], pattern, found)) return std::nullopt;
  const std::optional<Rational> A = exact_value(found.at("A"));
  const std::optional<Rational> B = exact_value(found.at("B"));
  const std::optional<Rational> minus_C = exact_value(found.at("-C"));
  const std::optional<Rational> R = exact_value(found.at("R"));
  if (!A || !B || !minus_C || !R || *A <= 0 || *R <= 0) return std::nullopt;
  return ClassicalCurve{terms[0].function(), *A, *B, -*minus_C, *R};
}

Expr Segment::width() const {
  const Expr at_start = Expr::scaled_number(bound);
  if (slope.sign() == 0) return at_start * error_scale(function);
  return at_start * exp(Expr::number(slope) * (log(range.from.expr()) - log(Expr::x()))) *
         error_scale(function);
}

Envelope Envelope::of(const Segment& segment) {
  const Expr main = main_term(segment.function);
  const Expr width = segment.width();
  return {segment.function, Side{main - width}, Side{main + width}};
}

std::optional<Envelope> Envelope::solve(PrimeFunction f, const Link& link) {
  if (link.small.has_primes() == link.large.has_primes()) return std::nullopt;
  Envelope result{f};
  const bool solved = link.small.has_primes() ? isolate(link.small, link.large, true, link.strict, result)
                                              : isolate(link.large, link.small, false, link.strict, result);
  return solved ? std::optional(result) : std::nullopt;
}

Envelope Envelope::of(const Statement& statement) {
  const std::optional<PrimeFunction> f = statement.only_function();
  require(f.has_value(), "the premise is not about a function of the primes");
  Envelope result{*f};
  for (const Link& link : statement.links()) {
    const std::optional<Envelope> sides = solve(*f, link);
    if (sides && !result.lower) result.lower = sides->lower;
    if (sides && !result.upper) result.upper = sides->upper;
  }
  require(result.lower || result.upper, "the premise cannot be solved for " + name_of(*f) + "(x)");
  return result;
}

Envelope Envelope::around(const Term& term, const Statement& statement) {
  Envelope result{term.function};
  const Expr node = term.expr();
  for (const Link& link : statement.links()) {
    if (!result.lower && same_tree(link.large, node)) result.lower = {link.small, link.strict};
    if (!result.upper && same_tree(link.small, node)) result.upper = {link.large, link.strict};
  }
  require(result.lower || result.upper, "the premise must have " + term.text() + " alone on one side");
  return result;
}

}  // namespace pntcert
