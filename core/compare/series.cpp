#include "core/compare/series.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"
#include "core/language/taylor.hpp"

namespace pntcert::symbolic {
namespace {

constexpr std::size_t series_degree = 9;
constexpr int most_series_cells = 64;
// An expansion at infinity replaces its function from where it may have this many terms, and has at most
// the second number. Nothing cancels here, so it may run nearer to its least term than in the normal form.
constexpr double shortest_expansion = 12;
constexpr double longest_expansion = 16;
constexpr double extra_length = 1.4;

// x^r s, where the variable of s is L. With the power of x kept apart, s varies slowly, so cells can be long.
struct Scaled {
  Expr s;
  Rational r = 0;
};

// Writes an expression in that form, for the cell that `taylor` is at.
class Scaling {
 public:
  explicit Scaling(Taylor& taylor) : taylor_(taylor) {}

  Scaled of(const Expr& expr) {
    if (!expr.contains(Op::x)) return {expr};
    if (expr.op() == Op::x) return {1, 1};
    auto found = known_.find(expr.identity());
    if (found == known_.end()) found = known_.try_emplace(expr.identity(), expr, operation(expr)).first;
    return found->second.second;
  }

 private:
  // The s of the same value with another r.
  static Expr rescaled(const Scaled& a, const Rational& r) {
    return a.r == r ? a.s : a.s * exp(Expr::number(a.r - r) * Expr::x());
  }

  static Expr logarithm(const Scaled& a) {
    return a.r == 0 ? log(a.s) : log(a.s) + Expr::number(a.r) * Expr::x();
  }

  Scaled operation(const Expr& expr) {
    if (!is_operator(expr.op())) return {Expr::letter(expr.name())};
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
    return {expr.with_each([&](const Expr& operand) { return rescaled(of(operand), 0); })};
  }

  // Like a deviation, rho is taken as a constant that has any of its values on the cell.
  std::optional<Expr> expanded(const Expr& call) {
    const Expansion* expansion = operator_of(call.op()).expansion;
    if (expansion == nullptr) return std::nullopt;
    const Expansion::Form form = expansion->form(call[0]);
    const Ball t = taylor_.coefficient(rescaled(of(form.t), 0), 0);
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

  Taylor& taylor_;
  std::map<const void*, std::pair<Expr, Scaled>> known_;
  std::map<std::pair<decltype(Expansion::rho), std::string>, Expr> remainders_;
};

}  // namespace

bool positive_by_series(const Expr& expr, const Ball& from, const Ball& to) {
  Taylor taylor;
  std::vector<std::pair<Ball, Ball>> cells{{from, to}};
  for (int count = 0; !cells.empty(); ++count) {
    if (count == most_series_cells) return false;
    const auto [low, high] = std::move(cells.back());
    cells.pop_back();
    const Ball cell = hull(low, high);
    const Ball middle = cell.middle();
    taylor.move_to(cell);
    const Expr s = Scaling(taylor).of(expr).s;
    // The last coefficient is Lagrange's remainder, and belongs to some point of the cell.
    Ball value = 0;
    for (std::size_t k = 0; k <= series_degree && value.is_finite(); ++k) value = taylor.coefficient(s, k);
    if (value.is_finite()) {
      taylor.move_to(middle);
      if (certainly_le(taylor.coefficient(s, 0), 0)) return false;
      for (std::size_t k = series_degree; k-- > 0;)
        value = value * (cell - middle) + taylor.coefficient(s, k);
      if (certainly_gt(value, 0)) continue;
    }
    cells.insert(cells.end(), {{middle, high}, {low, middle}});
  }
  return true;
}

}  // namespace pntcert::symbolic
