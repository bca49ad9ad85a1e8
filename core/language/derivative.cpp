#include "core/language/derivative.hpp"

#include <optional>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/integral.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

// A derivative repeats its parts, so that as a tree it can outgrow any length of text.
constexpr long most_nodes_of_derivative = 25 * limits::expression_length;

void count_nodes(const Expr& expr, long& count) {
  if (++count > most_nodes_of_derivative) throw LimitError("a derivative is past the limit on size");
  for (const Expr& operand : expr.operands()) count_nodes(operand, count);
}

}  // namespace

Expr partial_derivative(const Expr& node, std::size_t i) {
  // A whole exponent is counted down, so that the derivatives of x^2 do not end at 0^0.
  const std::optional<Rational> n = node.op() == Op::power && i == 0 ? exact_value(node[1]) : std::nullopt;
  if (n && n->is_integer() && *n > 0) return *n == 1 ? 1 : node[1] * pow(node[0], Expr::number(*n - 1));
  if (node.op() != Op::integral) return operator_of(node.op()).partials.at(i)(node[0], node.second(), node);
  const Expr at_limit = Integral::of(node).at(node[i]);
  return i == Integral::lower_limit ? -at_limit : at_limit;
}

Expr derivative_of(const Expr& expr) {
  require(!expr.has_primes() && !expr.contains(Op::deviation),
          "only an expression in x alone has a derivative", Cause::unsupported);
  if (!expr.contains(Op::x)) return 0;
  if (expr.op() == Op::x) return 1;
  const auto is_one = [](const Expr& factor) { return factor.op() == Op::number && factor.name() == "1"; };
  std::optional<Expr> total;
  for (std::size_t i = 0; i < expr.operands().size(); ++i) {
    if (!expr[i].contains(Op::x)) continue;
    const Expr outer = partial_derivative(expr, i);
    const Expr inner = derivative_of(expr[i]);
    const Expr term = is_one(outer) ? inner : (is_one(inner) ? outer : outer * inner);
    total = total ? *total + term : term;
  }
  return total.value();
}

Expr written_derivative(const Expr& f, const Expr& variable) {
  if (variable.op() != Op::x || variable.name() != "x")
    throw InputError("a derivative is written diff(f, x)");
  if (f.has_primes() || (f.contains(Op::bound) && !f.contains(Op::integral)))
    throw InputError("diff takes no function of the primes, and stands under no sum or integral");
  const Expr written = derivative_of(f) + 0 * f;
  long count = 0;
  count_nodes(written, count);
  return written;
}

}  // namespace pntcert
