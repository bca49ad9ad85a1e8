#include "core/compare/implication.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"

namespace pntcert {
namespace {

using symbolic::Algebra;
using symbolic::Cell;
using symbolic::Sum;
using symbolic::operator-;

// The series for li is most accurate near log x terms, and any number of terms is valid.
long li_terms_from(const Point& start) {
  return std::lround(std::clamp(start.approximate_log() / 2 - 1, 0.0, 20.0));
}

class Prover {
 public:
  Prover(const Range& range, long budget)
      : algebra_(li_terms_from(range.from), budget), from_(range.from.log_x().lower()) {
    if (!range.to.is_infinite()) to_ = range.to.log_x().upper();
  }

  void require_positive(const Expr& expr, bool strict) {
    symbolic::NormalForm normal_form(algebra_, from_);
    const symbolic::Quotient quotient = normal_form.of(expr);
    Ball deepest = from_;
    for (std::size_t depth = 1; depth < algebra_.log_depth(); ++depth) deepest = log(deepest);
    require(certainly_gt(deepest, 0), "the range starts where an iterated logarithm is not positive");
    const char* undefined = "the statement is not shown to be defined on the range";
    for (const Sum& sum : normal_form.must_be_positive()) require(is_positive(sum), undefined);
    for (const Sum& sum : normal_form.must_be_nonzero())
      require(is_positive(sum) || is_positive(-sum), undefined);
    if (quotient.top.empty()) {
      require(!strict, "the two sides may be equal, and the inequality is strict");
      return;
    }
    const bool upright = quotient.bottom == symbolic::constant(1) || is_positive(quotient.bottom);
    require(upright || is_positive(-quotient.bottom), undefined);
    require(is_positive(upright ? quotient.top : -quotient.top),
            "the inequality is not shown on the whole range");
  }

 private:
  // Covers the range with cells on which the sum is positive. An unbounded cell sheds [L, 2L].
  bool is_positive(const Sum& sum) {
    std::vector<std::pair<Ball, std::optional<Ball>>> cells{{from_, to_}};
    while (!cells.empty()) {
      const auto [from, to] = std::move(cells.back());
      cells.pop_back();
      if (Cell(algebra_, from, to).certainly_positive(sum)) continue;
      const Ball split = (to ? min((from + *to) / 2, 2 * from) : 2 * from).middle();
      const bool can_split =
          certainly_lt(from, split) && certainly_lt(split, to ? *to : Ball(limits::log_magnitude));
      if (!can_split || fails_at(sum, from) || fails_at(sum, split) || (to && fails_at(sum, *to)))
        return false;
      cells.emplace_back(split, to);
      cells.emplace_back(from, split);
    }
    return true;
  }

  bool fails_at(const Sum& sum, const Ball& log_x) {
    return !Cell::at(algebra_, log_x).certainly_positive(sum);
  }

  Algebra algebra_;
  Ball from_;
  std::optional<Ball> to_;
};

void require_within(const Envelope& wanted, const Envelope& known, Prover& prover) {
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

void require_implied(const Link& link, const std::optional<Envelope>& known, const Range& range,
                     long budget) {
  Prover prover(range, budget);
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
  prover.require_positive(substitute(margin, Op::prime, any_value), link.strict);
}

void require_implied(const Statement& statement, const std::optional<Envelope>& known, const Range& range,
                     long budget) {
  for (const Link& link : statement.links()) {
    require_implied(link, known, range, budget / static_cast<long>(statement.links().size()));
  }
}

void require_implied(const Segment& segment, const Envelope& known, long budget) {
  Prover prover(segment.range, budget);
  require_within(Envelope::of(segment), known, prover);
}

}  // namespace pntcert
