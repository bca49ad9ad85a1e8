#include "core/compare/positive.hpp"

#include "core/compare/margin.hpp"

namespace pntcert {

Outcome check_positive(const Expr& expr, bool strict, const Range& range, long order, long budget) {
  if (expr.has_primes()) return Refusal("the prover takes no function of the primes", Cause::unsupported);
  return outcome_of([&] {
    symbolic::Prover prover(range, order, budget);
    return symbolic::check_margin(expr, strict, {}, {prover});
  });
}

}  // namespace pntcert
