// Shows that an expression in x is positive on a range, which may be unbounded. Right of x = 1 it takes the
// normal form, and covers the range with cells on which each sign that the form needs is certain. On a
// bounded range it may take Taylor series instead. It keeps what it has found, so that expressions with
// common parts share work.
#pragma once

#include <map>
#include <optional>

#include "core/base/errors.hpp"
#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"
#include "core/language/point.hpp"

namespace pntcert::symbolic {

// Both questions throw a Refusal if the budget is used up, or the expression is not shown to be defined.
class Prover {
 public:
  // For log x from `from` to `to`, or to infinity.
  Prover(const Ball& from, const std::optional<Ball>& to, long order, long budget);
  Prover(const Range& range, long order, long budget);
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;

  // Shown if `expr` is positive or, if not `strict`, identically 0.
  Outcome positive(const Expr& expr, bool strict);
  // 1 or -1 if it has that sign throughout, and 0 if it is identically 0.
  std::optional<int> sign(const Expr& expr);

 private:
  // Nothing if the sum is positive throughout, and otherwise why that is not shown.
  std::optional<Cause> obstacle(const Sum& sum);
  std::optional<Cause> find_obstacle(const Sum& sum);
  bool is_positive(const Sum& sum) { return !obstacle(sum); }
  bool holds_by_series(const Expr& expr) const;
  bool fails_at(const Sum& sum, const Ball& log_x);
  // A Sum with the sign of `expr`.
  Sum numerator(const Expr& expr);

  Ball from_;
  std::optional<Ball> to_;
  Algebra algebra_;
  NormalForm normal_form_{algebra_, from_};
  Cell whole_{algebra_, from_, to_};
  std::optional<Expr> point_;          // x, if the range is that one point
  std::optional<Ball> end_from_zero_;  // the last x, if the range is bounded and starts at 0
  std::map<Sum, std::optional<Cause>> obstacles_;
  bool was_refused_ = false;
};

}  // namespace pntcert::symbolic
