// Shows that an expression in x is positive on a range, which may be unbounded: it takes the normal form,
// and covers the range with cells on which each sign that the form needs is certain.
#pragma once

#include <optional>

#include "core/compare/algebra.hpp"
#include "core/language/expr.hpp"
#include "core/language/point.hpp"

namespace pntcert::symbolic {

// The sign is not shown even at one point, so that neither shorter cells nor a higher order will help.
class FailsAtPoint : public Refusal {
 public:
  using Refusal::Refusal;
};

class Prover {
 public:
  // For log x from `from` to `to`, or to infinity.
  Prover(const Ball& from, const std::optional<Ball>& to, long order, long budget);
  Prover(const Range& range, long order, long budget);

  // Refuses unless `expr` is defined, and positive or, if not `strict`, identically 0. Each letter may take
  // any values in [-1, 1].
  void require_positive(const Expr& expr, bool strict);
  // 1 or -1 if it has that sign throughout, and 0 if it is identically 0.
  std::optional<int> sign(const Expr& expr);

 private:
  bool is_positive(const Sum& sum);
  bool fails_at(const Sum& sum, const Ball& log_x);
  // A Sum with the sign of `expr`. Refuses unless `expr` is shown to be defined.
  Sum numerator(const Expr& expr);

  Ball from_;
  std::optional<Ball> to_;
  Algebra algebra_;
  std::optional<Expr> point_;  // x, if the range is that one point
  bool failed_at_point_ = false;
};

}  // namespace pntcert::symbolic
