#include "core/compare/prover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/limits.hpp"
#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"
#include "core/compare/series.hpp"

namespace pntcert::symbolic {

Prover::Prover(const Ball& from, const std::optional<Ball>& to, long order, long budget)
    : from_(from.lower()), to_(to ? std::optional(to->upper()) : std::nullopt), algebra_(order, budget) {}

Prover::Prover(const Range& range, long order, long budget)
    : Prover(range.from.log_x(), range.to.is_infinite() ? std::nullopt : std::optional(range.to.log_x()),
             order, budget) {
  if (order > 1 && range.from == range.to) point_ = range.from.expr();
}

Sum Prover::numerator(const Expr& expr) {
  NormalForm normal_form(algebra_, from_);
  const Quotient quotient = normal_form.of(point_ ? substitute(expr, Op::x, *point_) : expr);
  Ball deepest = from_;
  for (std::size_t depth = 1; depth < algebra_.log_depth(); ++depth) deepest = log(deepest);
  require(certainly_gt(deepest, 0), "the range starts where an iterated logarithm is not positive");
  const char* undefined = "the statement is not shown to be defined on the range";
  for (const Sum& sum : normal_form.must_be_positive()) require(is_positive(sum), undefined);
  for (const Sum& sum : normal_form.must_be_nonzero())
    require(is_positive(sum) || is_positive(-sum), undefined);
  if (quotient.top.empty() || quotient.bottom == constant(1) || is_positive(quotient.bottom))
    return quotient.top;
  require(is_positive(-quotient.bottom), undefined);
  return -quotient.top;
}

void Prover::require_positive(const Expr& expr, bool strict) {
  if (algebra_.order() > 1 && to_ && !point_ && positive_by_series(expr, from_, *to_)) return;
  const Sum top = numerator(expr);
  if (top.empty()) return require(!strict, "the two sides may be equal, and the inequality is strict");
  if (is_positive(top)) return;
  const char* not_shown = "the inequality is not shown on the whole range";
  if (failed_at_point_) throw FailsAtPoint(not_shown);
  throw Refusal(not_shown);
}

std::optional<int> Prover::sign(const Expr& expr) {
  const Sum top = numerator(expr);
  if (top.empty()) return 0;
  if (is_positive(top)) return 1;
  return is_positive(-top) ? std::optional(-1) : std::nullopt;
}

// Covers the range with cells on which the sum is positive. An unbounded cell sheds [L, 2L].
bool Prover::is_positive(const Sum& sum) {
  std::vector<std::pair<Ball, std::optional<Ball>>> cells{{from_, to_}};
  while (!cells.empty()) {
    const auto [from, to] = std::move(cells.back());
    cells.pop_back();
    if (Cell(algebra_, from, to).certainly_positive(sum)) continue;
    const Ball split = (to ? min((from + *to) / 2, 2 * from) : 2 * from).middle();
    const bool can_split =
        certainly_lt(from, split) && certainly_lt(split, to ? *to : Ball(limits::log_magnitude));
    failed_at_point_ =
        fails_at(sum, from) || (can_split && fails_at(sum, split)) || (to && fails_at(sum, *to));
    if (!can_split || failed_at_point_) return false;
    cells.emplace_back(split, to);
    cells.emplace_back(from, split);
  }
  return true;
}

bool Prover::fails_at(const Sum& sum, const Ball& log_x) {
  return !Cell::at(algebra_, log_x).certainly_positive(sum);
}

}  // namespace pntcert::symbolic
