#include "core/compare/positive.hpp"

#include "core/compare/prover.hpp"

namespace pntcert {

Outcome check_positive(const Expr& expr, bool strict, const Range& range, long order, long budget) {
  return outcome_of([&] { return symbolic::Prover(range, order, budget).positive(expr, strict); });
}

}  // namespace pntcert
