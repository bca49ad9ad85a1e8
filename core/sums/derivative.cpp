#include "core/sums/derivative.hpp"

#include "core/base/errors.hpp"

namespace pntcert {

Expr derivative_of(const Expr& expr) {
  require(!expr.has_primes() && !expr.contains(Op::letter), "only an expression in x alone has a derivative");
  if (!expr.contains(Op::x)) return 0;
  if (expr.op() == Op::x) return 1;
  const Expr& u = expr.operands().front();
  const Expr& v = expr.operands().back();
  const Expr du = derivative_of(u);
  switch (expr.op()) {
    case Op::add: return du + derivative_of(v);
    case Op::subtract: return du - derivative_of(v);
    case Op::multiply: return du * v + u * derivative_of(v);
    case Op::divide: return (du - expr * derivative_of(v)) / v;
    // Dividing by u leaves out u = 0, where a power may have a corner.
    case Op::power: return expr * (v * du / u + (v.contains(Op::x) ? derivative_of(v) * log(u) : 0));
    case Op::negate: return -du;
    case Op::log: return du / u;
    case Op::exp: return du * expr;
    case Op::sqrt: return du / (2 * expr);
    case Op::li:
    case Op::Li: return du / log(u);
    default: throw Refusal(quoted_text(expr.name()) + " is not differentiated");
  }
}

}  // namespace pntcert
