#include "core/compare/positive.hpp"

#include "core/compare/margin.hpp"

namespace pntcert {

Outcome check_positive(const Expr& expr, bool strict, const Range& range, long order, long budget) {
  return outcome_of([&] {
    symbolic::Prover prover(range, order, budget);
    return symbolic::check_margin(expr, strict, {}, {prover});
  });
}

}  // namespace pntcert
