#include "core/compare/implication.hpp"

#include "core/base/errors.hpp"
#include "core/compare/prover.hpp"

namespace pntcert {
namespace {

void require_within(const Envelope& wanted, const Envelope& known, symbolic::Prover& prover) {
  if (wanted.upper) {
    require(known.upper.has_value(), "the premise gives no upper bound");
    prover.require_positive(wanted.upper->bound - known.upper->bound,
                            wanted.upper->strict && !known.upper->strict);
  }
  if (wanted.lower) {
    require(known.lower.has_value(), "the premise gives no lower bound");
    prover.require_positive(known.lower->bound - wanted.lower->bound,
                            wanted.lower->strict && !known.lower->strict);
  }
}

}  // namespace

void require_positive(const Expr& expr, bool strict, const Range& range, long order, long budget) {
  symbolic::Prover(range, order, budget).require_positive(expr, strict);
}

bool plainly_equal(const Expr& a, const Expr& b) {
  const Expr difference = a - b;
  if (difference.contains(Op::x) || difference.contains(Op::letter)) return false;
  try {
    return symbolic::Prover(1, Ball(1), 2, comparison_budget).sign(difference) == 0;
  } catch (const Refusal&) {
    return false;
  }
}

void require_implied(const Link& link, const std::optional<Envelope>& known, const Range& range,
                     long budget) {
  symbolic::Prover prover(range, 1, budget);
  const Expr margin = link.large - link.small;
  if (!margin.has_primes()) return prover.require_positive(margin, link.strict);
  if (!known) throw Refusal("the statement needs a premise");
  if (const std::optional<Envelope> wanted = Envelope::solve(known->function, link)) {
    return require_within(*wanted, *known, prover);
  }
  if (!known->lower || !known->upper)
    throw Refusal("a statement of this form needs a premise with both sides");
  const Expr& low = known->lower->bound;
  const Expr& high = known->upper->bound;
  const Expr any_value = (high + low) / 2 + Expr::letter("d") * ((high - low) / 2);
  prover.require_positive(substitute(margin, Expr::prime(known->function), any_value), link.strict);
}

void require_implied(const Statement& statement, const std::optional<Envelope>& known, const Range& range,
                     long budget) {
  for (const Link& link : statement.links()) {
    require_implied(link, known, range, budget / static_cast<long>(statement.links().size()));
  }
}

void require_implied(const Segment& segment, const Envelope& known, long budget) {
  symbolic::Prover prover(segment.range, 1, budget);
  require_within(Envelope::of(segment), known, prover);
}

}  // namespace pntcert
