#include "app/results/explain/tidy.hpp"

#include <optional>

namespace pntcert::results::explain {
namespace {

bool is_number(const Expr& expr, long n) { return expr.op() == Op::number && expr.value() == n; }

// For -t, and for a product or quotient that starts with it: the same without the sign.
std::optional<Expr> without_minus(const Expr& expr) {
  if (expr.op() == Op::negate) return expr[0];
  if (expr.op() != Op::multiply && expr.op() != Op::divide) return std::nullopt;
  const std::optional<Expr> first = without_minus(expr[0]);
  if (!first) return std::nullopt;
  return expr.op() == Op::multiply && is_number(*first, 1) ? expr[1] : expr.with({*first, expr[1]});
}

Expr tidy_sum(const Expr& a, bool adds, const Expr& b) {
  if (is_number(b, 0)) return a;
  if (const std::optional<Expr> size = without_minus(b)) return tidy_sum(a, !adds, *size);
  if (is_number(a, 0)) return adds ? b : -b;
  return adds ? a + b : a - b;
}

Expr tidy_product(const Expr& a, const Expr& b) {
  if (is_number(a, 1)) return b;
  if (is_number(b, 1)) return a;
  if (a.op() == Op::negate && is_number(a[0], 1)) return -b;
  return b.op() == Op::divide && is_number(b[0], 1) ? a / b[1] : a * b;
}

Expr tidy_power(const Expr& base, const Expr& exponent) {
  if (is_number(exponent, 0)) return 1;
  if (is_number(exponent, 1)) return base;
  return exponent.op() == Op::negate && is_number(exponent[0], 1) ? 1 / base : pow(base, exponent);
}

}  // namespace

Expr tidied(const Expr& expr) {
  if (expr.operands().empty()) return expr;
  Expr node = expr.with_each(tidied);
  switch (node.op()) {
    case Op::add:
    case Op::subtract: return tidy_sum(node[0], node.op() == Op::add, node[1]);
    case Op::multiply: return tidy_product(node[0], node[1]);
    case Op::power: return tidy_power(node[0], node[1]);
    default: return node;
  }
}

}  // namespace pntcert::results::explain
