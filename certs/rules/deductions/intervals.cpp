// Primes in an interval, from theta and from the largest known gap.
#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::rules {
namespace {

// The sum of `added`, less that of `subtracted`, plus `constant`.
struct Difference {
  std::vector<Expr> added;
  std::vector<Expr> subtracted;
  Rational constant;

  // False unless `expr` is a signed sum of fractions and of terms with none inside them.
  bool take(const Expr& expr, int sign) {
    if (expr.op() == Op::add) return take(expr[0], sign) && take(expr[1], sign);
    if (expr.op() == Op::subtract) return take(expr[0], sign) && take(expr[1], -sign);
    if (expr.op() == Op::negate) return take(expr[0], -sign);
    if (expr.op() == Op::prime) {
      (sign > 0 ? added : subtracted).push_back(expr);
      return !expr[0].has_primes();
    }
    const std::optional<Rational> value = exact_value(expr);
    if (value) constant = constant + sign * *value;
    return value.has_value();
  }
};

// Enough for the leading terms of the two ends of an interval to cancel.
constexpr long order = 3;

PrimeInterval interval_in(const Statement& statement) {
  const std::optional<PrimeInterval> interval = PrimeInterval::match(statement);
  if (!interval) throw Refusal("the statement must say that an interval holds primes");
  return *interval;
}

}  // namespace

std::optional<PrimeInterval> PrimeInterval::match(const Statement& statement) {
  if (statement.is_on_whole_numbers() || statement.links().size() != 1) return std::nullopt;
  const Link& link = statement.links().front();
  Difference margin;
  if (!margin.take(link.large, 1) || !margin.take(link.small, -1)) return std::nullopt;
  if (margin.added.size() != 1 || margin.subtracted.size() != 1) return std::nullopt;
  const PrimeFunction f = margin.added[0].function();
  if (!f.is_classical() || margin.subtracted[0].function() != f) return std::nullopt;
  if (f != PrimeFunction::pi && !(link.strict && margin.constant == 0)) return std::nullopt;
  const Rational count = link.strict ? (-margin.constant).floor() + 1 : (-margin.constant).ceil();
  if (count < 1 || count > most_primes) return std::nullopt;
  return PrimeInterval{f, margin.subtracted[0][0], margin.added[0][0], count.to_long().value()};
}

Statement PrimeInterval::on_theta() const {
  const Expr at_end = Expr::prime(PrimeFunction::theta, end);
  const Expr at_start = Expr::prime(PrimeFunction::theta, start);
  return {at_end, Relation::greater, count == 1 ? at_start : at_start + (count - 1) * abs(log(end))};
}

void PrimeInterval::require_from_gaps(const Assumption& gaps, const Range& range, long budget) const {
  const auto require_sign = [&](const Expr& expr, bool strict, const std::string& hypothesis) {
    check_positive(expr, strict, range, order, budget).require(hypothesis);
  };
  const Expr gap = Expr::number(gaps.value("G"));
  require(!range.to.is_infinite(), "the gaps are known on a bounded range only");
  require_sign(end - start - count * gap, false, "the interval must be as long as a gap for each prime");
  require_sign(start - 2, false, "the interval must start at 2 or later");
  require_sign(Expr::number(gaps.value("X")) - start - (count - 1) * gap, true,
               "the interval must start where the gaps are known");
}

void PrimeInterval::require_from_narrower(const Inequality& known, const Range& range, long budget) const {
  const std::optional<PrimeInterval> narrow = match(known.statement);
  if (!narrow || narrow->function == PrimeFunction::psi || narrow->start.op() != Op::x ||
      narrow->count < count)
    throw Refusal("the premise must say, by pi or theta, that an interval from x holds as many primes");
  const auto require_sign = [&](const Expr& expr, const std::string& hypothesis) {
    check_positive(expr, false, range, order, budget).require(hypothesis);
  };
  const std::string inside = "the interval must start in the range of the premise";
  require_sign(start - known.range.from.expr(), inside);
  if (!known.range.to.is_infinite()) require_sign(known.range.to.expr() - start, inside);
  require_sign(end - substitute(narrow->end, Op::x, start),
               "the interval must be as long as that of the premise");
}

Fact wider_interval(StepInput& step) {
  const Statement statement = step.statement();
  interval_in(statement).require_from_narrower(step.inequality(0), step.range());
  return Inequality{statement, step.range()};
}

Fact interval_from_theta(StepInput& step) {
  const Statement statement = step.statement();
  const Statement wanted = interval_in(statement).on_theta();
  const Inequality& known = step.inequality(0);
  require(known.statement.text() == wanted.text(), "the premise must state " + quoted_text(wanted.text()));
  require(known.range.contains(step.range()), "the premise must hold on the whole range");
  return Inequality{statement, step.range()};
}

Fact largest_gap(StepInput& step) {
  const Statement statement = step.statement();
  interval_in(statement).require_from_gaps(step.assumption("prime-gap"), step.range());
  return Inequality{statement, step.range()};
}

}  // namespace pntcert::rules
