#include "core/zeros/formula.hpp"

#include <algorithm>
#include <utility>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr int most_bisections = 2000;

// With exp(v log u) for each power u^v that varies, which stays positive on a wide ball.
Expr without_powers(const Expr& expr) {
  if (!expr.contains(Op::letter) || expr.operands().empty()) return expr;
  const Expr inner = expr.with_each(without_powers);
  return inner.op() == Op::power ? exp(log(inner[0]) * inner[1]) : inner;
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
  if (op == Op::number) return constant;
  if (op == Op::letter) return is_log_T ? log_T : variable;
  const Ball a = operands[0](variable, log_T);
  const Ball b = operands.size() > 1 ? operands[1](variable, log_T) : Ball(0);
  const bool needs_positive = op == Op::power || op == Op::log || op == Op::sqrt;
  if (!a.is_finite() || !b.is_finite() || (needs_positive && !certainly_gt(a, 0))) return Ball::unknown();
  return apply_operation(op, a, b);
}

FormulaJets::FormulaJets(const Expr& expr)
    : value_(without_powers(expr)), in_x_(substitute(without_powers(expr), Op::letter, Expr::x())) {}

Jet FormulaJets::jet(const Ball& variable) {
  // The domain of a formula is narrower than that of its operators, and only `value_` knows it.
  const Ball value = value_(variable);
  if (!value.is_finite()) return {Ball::unknown()};
  series_.move_to(variable);
  return {value, series_.coefficient(in_x_, 1), 2 * series_.coefficient(in_x_, 2)};
}

bool FormulaJets::is_convex(const Ball& low, const Ball& high) {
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
