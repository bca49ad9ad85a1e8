#include "core/compare/prover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/limits.hpp"
#include "core/compare/series.hpp"

namespace pntcert::symbolic {

Prover::Prover(const Ball& from, const std::optional<Ball>& to, long order, long budget)
    : from_(from.lower()), to_(to ? std::optional(to->upper()) : std::nullopt), algebra_(order, budget) {}

Prover::Prover(const Range& range, long order, long budget)
    : Prover(range.from.log_x(), range.to.is_infinite() ? std::nullopt : std::optional(range.to.log_x()),
             order, budget) {
  if (order > 1 && range.from == range.to) point_ = range.from.expr();
  if (range.from.exact() == 0 && to_) end_from_zero_ = range.to.x().upper();
}

bool Prover::holds_by_series(const Expr& expr) const {
  if (end_from_zero_) return positive_by_series(expr, 0, *end_from_zero_, false);
  return to_ && from_.is_finite() && positive_by_series(expr, from_, *to_);
}

Sum Prover::numerator(const Expr& expr) {
  // The conditions of an expression that was refused must not hinder the next.
  if (std::exchange(was_refused_, true)) normal_form_.forget();
  const Quotient& quotient = normal_form_.of(point_ ? substitute(expr, Op::x, *point_) : expr);
  Ball deepest = from_;
  for (std::size_t depth = 1; depth < normal_form_.log_depth(); ++depth) deepest = log(deepest);
  require(certainly_gt(deepest, 0), "the range starts where an iterated logarithm is not positive",
          Cause::undefined);
  const auto require_defined = [](bool shown) {
    require(shown, "the statement is not shown to be defined on the range", Cause::undefined);
  };
  for (const Sum& sum : normal_form_.must_be_positive()) require_defined(is_positive(sum));
  for (const Sum& sum : normal_form_.must_be_nonzero())
    require_defined(is_positive(sum) || is_positive(-sum));
  const bool keeps_sign = quotient.top.empty() || is_one(quotient.bottom) || is_positive(quotient.bottom);
  require_defined(keeps_sign || is_positive(-quotient.bottom));
  was_refused_ = false;
  return keeps_sign ? quotient.top : -quotient.top;
}

Outcome Prover::positive(const Expr& expr, bool strict) {
  const bool has_normal_form = certainly_gt(from_, 0) && !expr.contains(Op::integral);
  if ((!has_normal_form || (algebra_.order() > 1 && !point_)) && holds_by_series(expr)) return {};
  if (!has_normal_form) return Refusal("the inequality is not shown on the whole range");
  const Sum top = numerator(expr);
  if (top.empty())
    return strict ? Refusal("the two sides may be equal, and the inequality is strict") : Outcome();
  const std::optional<Cause> cause = obstacle(top);
  return cause ? Refusal("the inequality is not shown on the whole range", *cause) : Outcome();
}

std::optional<int> Prover::sign(const Expr& expr) {
  if (!certainly_gt(from_, 0) || expr.contains(Op::integral))
    return holds_by_series(expr) ? 1 : (holds_by_series(-expr) ? std::optional(-1) : std::nullopt);
  const Sum top = numerator(expr);
  if (top.empty()) return 0;
  if (is_positive(top)) return 1;
  return is_positive(-top) ? std::optional(-1) : std::nullopt;
}

std::optional<Cause> Prover::obstacle(const Sum& sum) {
  const auto found = obstacles_.find(sum);
  return found != obstacles_.end() ? found->second : obstacles_[sum] = find_obstacle(sum);
}

// Covers the range with cells on which the sum is positive. An unbounded cell sheds [L, 2L].
std::optional<Cause> Prover::find_obstacle(const Sum& sum) {
  if (whole_.certainly_positive(sum)) return std::nullopt;
  std::vector<std::pair<Ball, std::optional<Ball>>> cells{{from_, to_}};
  for (bool is_whole = true; !cells.empty(); is_whole = false) {
    const auto [from, to] = std::move(cells.back());
    cells.pop_back();
    if (!is_whole && Cell(algebra_, from, to).certainly_positive(sum)) continue;
    const Ball split = (to ? min((from + *to) / 2, 2 * from) : 2 * from).middle();
    const bool can_split =
        certainly_lt(from, split) && certainly_lt(split, to ? *to : Ball(limits::log_magnitude));
    if (fails_at(sum, from) || (can_split && fails_at(sum, split)) || (to && fails_at(sum, *to)))
      return Cause::fails_at_point;
    if (!can_split) return Cause::not_shown;
    cells.emplace_back(split, to);
    cells.emplace_back(from, split);
  }
  return std::nullopt;
}

bool Prover::fails_at(const Sum& sum, const Ball& log_x) {
  return !Cell::at(algebra_, log_x).certainly_positive(sum);
}

}  // namespace pntcert::symbolic
