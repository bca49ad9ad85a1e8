#include "core/language/scaling.hpp"

#include <algorithm>
#include <cmath>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

// An expansion at infinity replaces its function from where it may have this many terms, and has at most
// the second number. Nothing cancels here, so it may run nearer to its least term than in the normal form.
constexpr double shortest_expansion = 12;
constexpr double longest_expansion = 16;
constexpr double extra_length = 1.4;

// The s of the same value with another r.
Expr rescaled(const Scaled& a, const Rational& r) {
  return a.r == r ? a.s : a.s * exp(Expr::number(a.r - r) * Expr::x());
}

Expr logarithm(const Scaled& a) { return a.r == 0 ? log(a.s) : log(a.s) + Expr::number(a.r) * Expr::x(); }

}  // namespace

Scaled Scaling::of(const Expr& expr) {
  if (!expr.contains(Op::x)) return {expr};
  if (expr.op() == Op::x) return {1, 1};
  auto found = known_.find(expr.identity());
  if (found == known_.end()) found = known_.try_emplace(expr.identity(), expr, operation(expr)).first;
  return found->second.second;
}

Expr Scaling::plain(const Expr& expr) { return rescaled(of(expr), 0); }

Scaled Scaling::operation(const Expr& expr) {
  const auto each_plain = [&] {
    return Scaled{expr.with_each([&](const Expr& operand) { return plain(operand); })};
  };
  if (!is_operator(expr.op())) return each_plain();
  const Scaled a = of(expr[0]);
  const Scaled b = of(expr.second());
  switch (expr.op()) {
    case Op::add:
    case Op::subtract: {
      const Rational& r = std::max(a.r, b.r);
      return {expr.with({rescaled(a, r), rescaled(b, r)}), r};
    }
    case Op::negate:
    case Op::abs: return {expr.with({a.s}), a.r};
    case Op::multiply: return {a.s * b.s, a.r + b.r};
    case Op::divide: return {a.s / b.s, a.r - b.r};
    case Op::sqrt: return {sqrt(a.s), a.r / 2};
    case Op::power:
      if (const std::optional<Rational> p = exact_value(expr[1])) return {pow(a.s, expr[1]), a.r * *p};
      return {exp(rescaled(b, 0) * logarithm(a))};
    case Op::log: return {logarithm(a)};
    default: break;
  }
  if (const std::optional<Expr> series = expanded(expr)) return of(*series);
  return each_plain();
}

// Like a deviation, rho is taken as a constant that has any of its values on the cell.
std::optional<Expr> Scaling::expanded(const Expr& call) {
  const Expansion* expansion = operator_of(call.op()).expansion;
  if (expansion == nullptr) return std::nullopt;
  const Expansion::Form form = expansion->form(call[0]);
  const Ball t = taylor_.coefficient(plain(form.t), 0);
  if (!certainly_gt(t, 0)) return std::nullopt;
  const double length = extra_length * expansion->best_length(t.lower().approximate());
  if (length < shortest_expansion) return std::nullopt;
  const long n = std::lround(std::min(length, longest_expansion));
  const auto [rho, is_new] = remainders_.try_emplace(
      {expansion->rho, form.t.text()}, Expr::letter("rho" + std::to_string(remainders_.size())));
  if (is_new) taylor_.let(rho->second, expansion->rho(n, t.lower(), t));
  const Expr step = pow(form.t, expansion->step);
  Expr series = rho->second * Expr::number(expansion->coefficient(n));
  for (long k = n - 1; k >= 0; --k) series = Expr::number(expansion->coefficient(k)) + series / step;
  return form.factor * series / pow(form.t, expansion->first) + form.offset;
}

}  // namespace pntcert
