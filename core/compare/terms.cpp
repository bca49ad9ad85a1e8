#include "core/compare/terms.hpp"

#include <algorithm>
#include <span>

#include "core/compare/prover.hpp"

namespace pntcert {
namespace {

using symbolic::Prover;

// offset + lower <= node <= offset + upper, where the node is a term.
struct Unknown {
  Expr node;
  std::optional<Expr> offset{};
  std::optional<Envelope::Side> lower{};
  std::optional<Envelope::Side> upper{};
};

bool occurs(const Expr& part, const Expr& expr) {
  return expr.contains(part.op()) &&
         (same_tree(part, expr) ||
          std::ranges::any_of(expr.operands(), [&](const Expr& operand) { return occurs(part, operand); }));
}

// The c, free of terms, for which the form of `expr` shows that it is c * part + what does not hold `part`.
std::optional<Expr> coefficient(const Expr& part, const Expr& expr) {
  if (!occurs(part, expr)) return 0;
  if (same_tree(part, expr)) return 1;
  const Op op = expr.op();
  if (op != Op::negate && op != Op::add && op != Op::subtract && op != Op::multiply && op != Op::divide)
    return std::nullopt;
  std::vector<Expr> operands = expr.operands();
  const bool scales = op == Op::multiply || op == Op::divide;
  if (scales && operands[1].has_primes() && (op == Op::divide || operands[0].has_primes()))
    return std::nullopt;
  for (Expr& operand : operands) {
    if (scales && !operand.has_primes()) continue;
    const std::optional<Expr> inner = coefficient(part, operand);
    if (!inner) return std::nullopt;
    operand = *inner;
  }
  return expr.with(std::move(operands));
}

// An abs(u) with terms in it that stands in the margin with a factor of this sign.
std::optional<Expr> linear_abs(const Expr& expr, const Expr& margin, int sign, Prover& prover) {
  if (!expr.has_primes() || !expr.contains(Op::abs)) return std::nullopt;
  const std::optional<Expr> factor = expr.op() == Op::abs ? coefficient(expr, margin) : std::nullopt;
  if (factor && prover.sign(*factor) == sign) return expr;
  for (const Expr& operand : expr.operands()) {
    if (std::optional<Expr> found = linear_abs(operand, margin, sign, prover)) return found;
  }
  return std::nullopt;
}

void require_margin(const Expr& margin, bool strict, std::span<const Unknown> unknowns, Prover& prover) {
  // For c < 0, a + c |u| is the lesser of a + c u and a - c u.
  if (const std::optional<Expr> found = linear_abs(margin, margin, -1, prover)) {
    require_margin(substitute(margin, *found, (*found)[0]), strict, unknowns, prover);
    return require_margin(substitute(margin, *found, -(*found)[0]), strict, unknowns, prover);
  }
  // For c > 0 it is at least a, which a ball around |u| would miss by its rounding.
  if (const std::optional<Expr> found = linear_abs(margin, margin, 1, prover)) {
    try {
      return require_margin(substitute(margin, *found, 0 * (*found)[0]), strict, unknowns, prover);
    } catch (const Refusal&) {
      // The size of u matters.
    }
  }
  while (!unknowns.empty() && !occurs(unknowns.front().node, margin)) unknowns = unknowns.subspan(1);
  if (unknowns.empty()) return prover.require_positive(margin, strict);

  const Unknown& unknown = unknowns.front();
  const auto require_at = [&](const Expr& value, bool is_strict) {
    require_margin(substitute(margin, unknown.node, unknown.offset ? *unknown.offset + value : value),
                   is_strict, unknowns.subspan(1), prover);
  };
  const std::optional<Expr> factor = coefficient(unknown.node, margin);
  const std::optional<int> sign = factor ? prover.sign(*factor) : std::nullopt;
  if (sign == 0) return require_at(0, strict);
  require((sign == -1 || unknown.lower) && (sign == 1 || unknown.upper),
          "the premises lack a side of " + quoted_text(unknown.node.text()));
  // A margin that is linear in the term is least at one of the two sides.
  if (sign) {
    const Envelope::Side& side = sign == 1 ? *unknown.lower : *unknown.upper;
    return require_at(side.bound, strict && !side.strict);
  }
  const Expr& low = unknown.lower->bound;
  const Expr& high = unknown.upper->bound;
  if (!factor)
    return require_at((high + low) / 2 + Expr::letter(unknown.node.text()) * ((high - low) / 2), strict);
  require_at(low, strict);
  require_at(high, strict);
}

void require_argument_within(const TermBound& bound, const Range& range, Prover& prover) {
  const Expr& argument = bound.term.argument;
  const std::string outside =
      "the argument of " + quoted_text(bound.term.text()) + " is not shown to stay in its premise's range";
  // A statement is solved for its function only where x >= 2.
  const Range allowed{bound.range.from < Point::at(2) ? Point::at(2) : bound.range.from, bound.range.to};
  if (argument.op() == Op::x) return require(allowed.contains(range), outside);
  if (!argument.contains(Op::x)) return require(allowed.contains(Point(argument)), outside);
  require(prover.sign(argument - allowed.from.expr()) == 1, outside);
  require(allowed.to.is_infinite() || prover.sign(allowed.to.expr() - argument) == 1, outside);
}

// Each side comes from the first bound on the term that has it.
Unknown unknown_of(const Term& term, const std::vector<TermBound>& known) {
  Unknown unknown{term.expr()};
  const auto at_argument = [&](const Envelope::Side& side) {
    return Envelope::Side{substitute(side.bound, Op::x, term.argument), side.strict};
  };
  for (const TermBound& bound : known) {
    if (!same_tree(bound.term.expr(), unknown.node)) continue;
    if (!unknown.lower && bound.envelope.lower) unknown.lower = at_argument(*bound.envelope.lower);
    if (!unknown.upper && bound.envelope.upper) unknown.upper = at_argument(*bound.envelope.upper);
  }
  return unknown;
}

// A bound on psi - theta gives psi in terms of theta or, if psi has a bound of its own, theta in terms of
// psi.
Unknown tied(const Expr& argument, const std::vector<TermBound>& known) {
  const Unknown difference = unknown_of({PrimeFunction::psi_minus_theta, argument}, known);
  const Unknown psi = unknown_of({PrimeFunction::psi, argument}, known);
  const Expr theta = Expr::prime(PrimeFunction::theta, argument);
  if (!psi.lower && !psi.upper) return {psi.node, theta, difference.lower, difference.upper};
  const auto negated = [](const std::optional<Envelope::Side>& side) {
    return side ? std::optional(Envelope::Side{-side->bound, side->strict}) : std::nullopt;
  };
  return {theta, psi.node, negated(difference.upper), negated(difference.lower)};
}

}  // namespace

void require_implied(const Link& link, const std::vector<TermBound>& known, const Range& range, long order,
                     long budget) {
  Prover prover(range, order, budget);
  Expr margin = link.large - link.small;
  std::vector<Unknown> unknowns;
  std::vector<Term> terms = Statement(link.small, Relation::less, link.large).prime_terms();
  for (const TermBound& bound : known) {
    require(bound.envelope.function == bound.term.function,
            "a premise is about another function than its term");
    require_argument_within(bound, range, prover);
    if (bound.term.function != PrimeFunction::psi_minus_theta) continue;
    unknowns.push_back(unknown_of(bound.term, known));
    unknowns.push_back(tied(bound.term.argument, known));
    terms.push_back(Term::of(*unknowns.back().offset).value());
  }
  for (const Term& term : terms) {
    require(!term.argument.has_primes() && term.function != PrimeFunction::nth_prime,
            "a comparison takes no term inside another, and no n-th prime");
    unknowns.push_back(unknown_of(term, known));
    // A term that cancels needs no bound, but must still be defined.
    if (!unknowns.back().lower && !unknowns.back().upper) margin = margin + 0 * term.argument;
  }
  require_margin(margin, link.strict, unknowns, prover);
}

void require_implied(const Statement& statement, const std::vector<TermBound>& known, const Range& range,
                     long order, long budget) {
  for (const Link& link : statement.links()) {
    require_implied(link, known, range, order, budget / std::ssize(statement.links()));
  }
}

}  // namespace pntcert
