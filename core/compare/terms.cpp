#include "core/compare/terms.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <string>

#include "core/compare/margin.hpp"
#include "core/language/jump_function.hpp"
#include "core/language/operators.hpp"
#include "core/language/smooth_sum.hpp"

namespace pntcert {
namespace {

using symbolic::Prover;
using symbolic::Unknown;

// How deep terms stand inside terms.
int nesting(const Expr& expr) {
  if (!expr.has_primes()) return 0;
  int deepest = 0;
  for (const Expr& operand : expr.operands()) deepest = std::max(deepest, nesting(operand));
  return deepest + (expr.op() == Op::prime ? 1 : 0);
}

// One comparison: the unknowns in the order of their removal, and the prover that all its questions share.
class Comparison {
 public:
  Comparison(const std::vector<TermBound>& known, const Range& range, long order, long budget)
      : known_(known), range_(range), prover_(range, order, budget) {}

  Outcome check(const Link& link) {
    Expr margin = link.large - link.small;
    std::vector<Term> terms;
    find_terms(margin, terms);
    for (const TermBound& bound : known_) {
      require(bound.envelope.function == bound.term.function,
              "a premise is about another function than its term");
      if (bound.is_tie) unknowns_.push_back({bound.term.expr(), bound.envelope.lower, bound.envelope.upper});
    }
    const std::size_t ties = unknowns_.size();
    for (const TermBound& bound : known_) {
      if (bound.term.function == PrimeFunction::psi_minus_theta) add_difference(bound.term);
    }
    for (const Unknown& unknown : unknowns_) {
      if (unknown.lower) find_terms(unknown.lower->bound, terms);
      if (unknown.upper) find_terms(unknown.upper->bound, terms);
    }
    for (const Term& term : terms) {
      const Unknown& unknown = unknowns_.emplace_back(unknown_of(term));
      if (!unknown.lower && !unknown.upper) margin = kept_defined(margin, term);
    }
    // A term goes before those in its argument.
    std::stable_sort(unknowns_.begin() + static_cast<long>(ties), unknowns_.end(),
                     [](const Unknown& a, const Unknown& b) { return nesting(a.node) > nesting(b.node); });
    for (const TermBound& bound : known_) {
      if (!stays_in_range(bound, std::span(unknowns_).subspan(ties))) {
        return Refusal("the argument of " + quoted_text(bound.term.text()) +
                           " is not shown to stay in its premise's range",
                       Cause::outside_range);
      }
    }
    return check_margin(margin, link.strict, unknowns_, {prover_});
  }

 private:
  // Each side comes from the first bound on the term that has it.
  Unknown unknown_of(const Term& term) const {
    Unknown unknown{term.expr()};
    const auto at_argument = [&](const Envelope::Side& side) {
      const bool is_x = term.argument.op() == Op::x && term.argument.name() == "x";
      return Envelope::Side{is_x ? side.bound : substitute(side.bound, Op::x, term.argument), side.strict};
    };
    for (const TermBound& bound : known_) {
      if (bound.is_tie || bound.term.function != term.function ||
          !same_tree(bound.term.argument, term.argument))
        continue;
      if (!unknown.lower && bound.envelope.lower) unknown.lower = at_argument(*bound.envelope.lower);
      if (!unknown.upper && bound.envelope.upper) unknown.upper = at_argument(*bound.envelope.upper);
    }
    return unknown;
  }

  // A bound on psi - theta also gives psi in terms of theta or, if psi has a bound of its own, theta in terms
  // of psi.
  void add_difference(const Term& term) {
    const Unknown difference = unknown_of(term);
    const Unknown psi = unknown_of({PrimeFunction::psi, term.argument});
    const Expr theta = Expr::prime(PrimeFunction::theta, term.argument);
    const auto moved = [](const Expr& from, Op op, const std::optional<Envelope::Side>& side) {
      return side ? std::optional(Envelope::Side{Expr::make(op, {from, side->bound}), side->strict})
                  : std::nullopt;
    };
    unknowns_.push_back(difference);
    if (psi.lower || psi.upper) {
      unknowns_.push_back({theta, moved(psi.node, Op::subtract, difference.upper),
                           moved(psi.node, Op::subtract, difference.lower)});
    } else {
      unknowns_.push_back(
          {psi.node, moved(theta, Op::add, difference.lower), moved(theta, Op::add, difference.upper)});
    }
  }

  // A term that cancels needs no bound, but must still be defined. A tie shows that its own term is.
  Expr kept_defined(const Expr& margin, const Term& term) const {
    const auto ties_it = [&](const TermBound& bound) {
      return bound.is_tie && same_tree(bound.term.expr(), term.expr());
    };
    if (std::ranges::any_of(known_, ties_it)) return margin;
    require(is_defined_everywhere(term.function), quoted_text(term.text()) + " needs a premise",
            Cause::missing_bound);
    return margin + 0 * term.argument;
  }

  // The bounds on the terms inside an argument are checked in their turn, and rest only on yet deeper ones.
  bool stays_in_range(const TermBound& bound, std::span<const Unknown> untied) {
    if (bound.is_tie) return bound.range.contains(range_);
    const Expr& argument = bound.term.argument;
    require(!bound.term.function->is_inverse() || has_whole_form(argument),
            "the index of a prime is not shown to be whole", Cause::unsupported);
    // A statement is solved for its function only where x >= 2.
    const Range allowed{bound.range.from.is_below_two() ? Point::at(2) : bound.range.from, bound.range.to};
    if (bound.range.from.is_below_two() && !(bound.range.from <= allowed.from)) return false;
    if (argument.op() == Op::x) return allowed.contains(range_);
    if (!argument.contains(Op::x) && !argument.has_primes())
      return allowed.contains(Point::from_zero(argument));
    const auto is_above = [&](const Expr& large, const Expr& small) {
      return static_cast<bool>(check_margin(large - small, true, untied, {prover_}));
    };
    return is_above(argument, allowed.from.expr()) &&
           (allowed.to.is_infinite() || is_above(allowed.to.expr(), argument));
  }

  const std::vector<TermBound>& known_;
  const Range& range_;
  Prover prover_;
  std::vector<Unknown> unknowns_;
};

Expr with_letters_for_terms(const Expr& expr) {
  const bool is_defined_term =
      expr.op() == Op::prime && expr[0].op() == Op::number && is_defined_everywhere(expr.function());
  return is_defined_term ? Expr::letter(expr.text()) : expr.with_each(with_letters_for_terms);
}

}  // namespace

Outcome check_implied(const Link& link, const std::vector<TermBound>& known, const Range& range, long order,
                      long budget) {
  return outcome_of([&] { return Comparison(known, range, order, budget).check(link); });
}

Outcome check_implied(const Statement& statement, const std::vector<TermBound>& known, const Range& range,
                      long order, long budget) {
  for (const Link& link : statement.links()) {
    Outcome outcome = check_implied(link, known, range, order, budget / std::ssize(statement.links()));
    if (!outcome) return outcome;
  }
  return {};
}

Outcome check_implied(const Segment& segment, const Envelope& known, long budget) {
  const Term term{segment.function, Expr::x()};
  const Link link{abs(term.expr() - main_term(term.function)), segment.width()};
  return check_implied(link, {{term, known, segment.range}}, segment.range, 1, budget);
}

bool plainly_equal(const Expr& a, const Expr& b) {
  const Expr difference = a - b;
  if (difference.contains(Op::x) || difference.contains(Op::letter)) return false;
  return static_cast<bool>(outcome_of([&] {
    require(Prover(1, Ball(1), 2, comparison_budget).sign(with_letters_for_terms(difference)) == 0,
            "unequal");
  }));
}

}  // namespace pntcert
