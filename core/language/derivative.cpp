#include "core/language/derivative.hpp"

#include <optional>

#include "core/base/errors.hpp"
#include "core/language/operators.hpp"

namespace pntcert {

Expr derivative_of(const Expr& expr) {
  require(!expr.has_primes() && !expr.contains(Op::deviation),
          "only an expression in x alone has a derivative", Cause::unsupported);
  if (!expr.contains(Op::x)) return 0;
  if (expr.op() == Op::x) return 1;
  const auto is_one = [](const Expr& factor) { return factor.op() == Op::number && factor.name() == "1"; };
  std::optional<Expr> total;
  for (std::size_t i = 0; i < expr.operands().size(); ++i) {
    if (!expr[i].contains(Op::x)) continue;
    const Expr outer = operator_of(expr.op()).partials.at(i)(expr[0], expr.second(), expr);
    const Expr inner = derivative_of(expr[i]);
    const Expr term = is_one(outer) ? inner : (is_one(inner) ? outer : outer * inner);
    total = total ? *total + term : term;
  }
  return total.value();
}

}  // namespace pntcert
