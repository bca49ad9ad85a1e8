#include "core/zeros/formula.hpp"

#include <algorithm>
#include <utility>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr int most_bisections = 2000;

Ball operate(Op op, const Ball& a, const Ball& b) {
  const bool needs_positive = op == Op::power || op == Op::log || op == Op::sqrt;
  if (!a.is_finite() || !b.is_finite() || (needs_positive && !certainly_gt(a, 0))) return Ball::unknown();
  return apply_operation(op, a, b);
}

// The jet of f(g), from that of f at the value of g.
Jet chain(const Jet& f, const Jet& g) {
  return {f.value, f.slope * g.slope, f.curvature * g.slope * g.slope + f.slope * g.curvature};
}

Jet operate(Op op, const Jet& a, const Jet& b) {
  if (!a.is_finite() || !b.is_finite()) return {Ball::unknown()};
  if (op == Op::power) return operate(Op::exp, operate(Op::multiply, operate(Op::log, a, {}), b), Jet{});
  const Ball value = operate(op, a.value, b.value);
  switch (op) {
    case Op::add: return {value, a.slope + b.slope, a.curvature + b.curvature};
    case Op::subtract: return {value, a.slope - b.slope, a.curvature - b.curvature};
    case Op::negate: return {value, -a.slope, -a.curvature};
    case Op::multiply:
      return {value, a.slope * b.value + a.value * b.slope,
              a.curvature * b.value + 2 * a.slope * b.slope + a.value * b.curvature};
    case Op::divide: {
      // Differentiate a = value * b.
      const Ball slope = (a.slope - value * b.slope) / b.value;
      return {value, slope, (a.curvature - 2 * slope * b.slope - value * b.curvature) / b.value};
    }
    case Op::exp: return chain({value, value, value}, a);
    case Op::log: {
      const Ball inverse = 1 / a.value;
      return chain({value, inverse, -inverse * inverse}, a);
    }
    case Op::sqrt: return chain({value, 1 / (2 * value), -1 / (4 * value * a.value)}, a);
    default: return {Ball::unknown()};
  }
}

template <class Number>
Number value_of(const ZeroFormula& formula, const Number& variable, const Number& log_T) {
  if (formula.op == Op::number) return Number{formula.constant};
  if (formula.op == Op::letter) return formula.is_log_T ? log_T : variable;
  const std::vector<ZeroFormula>& operands = formula.operands;
  return operate(formula.op, value_of(operands[0], variable, log_T),
                 operands.size() > 1 ? value_of(operands[1], variable, log_T) : Number{});
}

bool is_arithmetic(const Expr& expr) {
  const Op op = expr.op();
  return (op == Op::number || op == Op::negate || op == Op::add || op == Op::subtract || op == Op::multiply ||
          op == Op::divide) &&
         std::ranges::all_of(expr.operands(), is_arithmetic);
}

}  // namespace

bool is_letter(const Expr& expr, std::string_view name) {
  return expr.op() == Op::letter && expr.name() == name;
}

bool is_log_of(const Expr& expr, std::string_view name) {
  return expr.op() == Op::log && is_letter(expr[0], name);
}

bool has_T(const Expr& expr) { return is_letter(expr, "T") || std::ranges::any_of(expr.operands(), has_T); }

ZeroFormula::ZeroFormula(const Expr& expr) : op(expr.op()) {
  if (is_letter(expr, "T")) {
    *this = ZeroFormula(exp(log(expr)));
  } else if (op == Op::power && is_letter(expr[0], "T")) {
    *this = ZeroFormula(exp(expr[1] * log(expr[0])));
  } else if (is_log_of(expr, "T")) {
    op = Op::letter;
    is_log_T = true;
  } else {
    for (const Expr& operand : expr.operands()) operands.emplace_back(operand);
  }
  if (expr.contains(Op::letter)) return;
  constant = operands.empty() ? evaluate(expr) : (*this)(0);
  op = Op::number;
  operands.clear();
}

Ball ZeroFormula::operator()(const Ball& variable, const Ball& log_T) const {
  return value_of(*this, variable, log_T);
}

Jet ZeroFormula::jet(const Ball& variable) const {
  return value_of<Jet>(*this, {variable, 1}, {Ball::unknown()});
}

bool ZeroFormula::is_convex(const Ball& low, const Ball& high) const {
  std::vector<std::pair<Ball, Ball>> open{{low, high}};
  for (int cuts = 0; !open.empty();) {
    const auto [a, b] = std::move(open.back());
    open.pop_back();
    const Jet whole = jet(hull(a, b));
    if (whole.is_finite() && certainly_ge(whole.curvature, 0)) continue;
    if (++cuts > most_bisections || certainly_lt(whole.curvature, 0)) return false;
    const Ball middle = sqrt(a * b).middle();
    open.insert(open.end(), {{a, middle}, {middle, b}});
  }
  return true;
}

std::optional<Rational> exact_formula(const Expr& expr) {
  return is_arithmetic(expr) ? exact_value(expr) : std::nullopt;
}

}  // namespace pntcert
