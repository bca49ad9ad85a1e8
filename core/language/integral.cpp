#include "core/language/integral.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"
#include "core/language/scaling.hpp"
#include "core/language/taylor.hpp"

namespace pntcert {
namespace {

constexpr int most_quadrature_cuts = 600;
// The degree is an eighth of the precision, so that a piece can be about as long at any precision.
constexpr long bits_per_degree = 8;
constexpr long highest_quadrature_degree = 96;

// Cuts the piece with the widest enclosure in two, until that is lost beside the largest piece.
class Quadrature {
 public:
  // With `in_logs` the variable of integration is log x.
  Quadrature(const Expr& f, bool in_logs) : f_(in_logs ? f * Expr::x() : f), in_logs_(in_logs) {}

  // The ends are exact, and in order.
  Ball between(const Ball& from, const Ball& to) {
    add(from, to);
    const Ball tolerance = pow(Ball(2), -working_precision() / 2);
    for (int cuts = 0; cuts < most_quadrature_cuts; ++cuts) {
      const Piece& widest = pieces_.rbegin()->second;
      if (certainly_le(abs(widest.value - widest.value.middle()), tolerance * largest_)) break;
      const Piece piece = std::move(pieces_.extract(std::prev(pieces_.end())).mapped());
      const Ball middle = ((piece.from + piece.to) / 2).middle();
      if (!certainly_lt(piece.from, middle) || !certainly_lt(middle, piece.to)) return Ball::unknown();
      add(piece.from, middle);
      add(middle, piece.to);
    }
    Ball total;
    for (const auto& [width, piece] : pieces_) total += piece.value;
    return total;
  }

 private:
  struct Piece {
    Ball from, to, value;
  };

  void add(const Ball& from, const Ball& to) {
    const Ball value = enclosure(from, to);
    const Ball log_width = log(abs(value - value.middle()).upper());
    if (value.is_finite()) largest_ = max(largest_, abs(value).lower()).lower();
    const double key =
        !value.is_finite() ? HUGE_VAL : (log_width.is_finite() ? log_width.approximate() : -HUGE_VAL);
    pieces_.emplace(key, Piece{from, to, value});
  }

  // |t - middle|^k adds 2 radius^(k + 1)/(k + 1). For odd k the two halves cancel, as far as the coefficient
  // is known. The last coefficient is Lagrange's remainder, which belongs to some point of the piece.
  Ball enclosure(const Ball& from, const Ball& to) {
    const Ball radius = (to - from) / 2;
    taylor_.move_to(hull(from, to));
    const Expr g = in_logs_ ? Scaling(taylor_).plain(f_) : f_;
    const Ball crude = 2 * radius * taylor_.coefficient(g, 0);
    Ball last = crude;
    for (std::size_t k = 1; k <= degree_ && last.is_finite(); ++k) last = taylor_.coefficient(g, k);
    if (!last.is_finite()) return crude;
    taylor_.move_to(from + radius);
    Ball sum = last / (degree_ + 1);
    for (std::size_t k = degree_; k-- > 0;) {
      const Ball c = taylor_.coefficient(g, k);
      sum = sum * radius + (k % 2 == 0 ? c : c - c.middle()) / (k + 1);
    }
    return intersection(crude, 2 * radius * sum);
  }

  Expr f_;
  bool in_logs_;
  std::size_t degree_ =
      2 * static_cast<std::size_t>(
              std::clamp(working_precision() / bits_per_degree, 2L, highest_quadrature_degree) / 2);
  Taylor taylor_;
  std::multimap<double, Piece> pieces_;
  Ball largest_;
};

// For any points of two balls: the integral between their middles, and what the two slivers add.
Ball integral_over(const Expr& f, bool in_logs, const Ball& from, const Ball& to) {
  const auto sliver = [&](const Ball& end) {
    return (end - end.middle()) * (in_logs ? evaluate(f * Expr::x(), {exp(end)}) : evaluate(f, {end}));
  };
  const Ball ends = sliver(to) - sliver(from);
  if (!ends.is_finite()) return Ball::unknown();
  const Ball a = from.middle();
  const Ball b = to.middle();
  return ends +
         (certainly_le(a, b) ? Quadrature(f, in_logs).between(a, b) : -Quadrature(f, in_logs).between(b, a));
}

}  // namespace

bool is_continuous_in(const Expr& expr, const std::string& variable) {
  if (expr.op() == Op::bound) return expr.name() == variable;
  if (!is_operator(expr.op())) return expr.operands().empty() && expr.op() != Op::x;
  return operator_of(expr.op()).sides == nullptr &&
         std::ranges::all_of(expr.operands(),
                             [&](const Expr& part) { return is_continuous_in(part, variable); });
}

Expr Integral::make(const Expr& integrand, const std::string& variable, const Expr& from,
                    const std::optional<Expr>& to) {
  if (Expr::named(variable) || variable == "inf")
    throw InputError(quoted_text(variable) +
                     " cannot be the variable of an integral; use a letter such as t");
  if (!is_continuous_in(integrand, variable)) {
    throw InputError(
        "an integrand may hold its variable " + variable +
        ", constants and continuous functions, but not x, a function of the primes, floor, ceil, "
        "diff or another integral");
  }
  std::vector<Expr> operands{integrand, Expr::bound(variable), from};
  if (to) operands.push_back(*to);
  return Expr::make(Op::integral, std::move(operands));
}

Integral Integral::of(const Expr& node) {
  return {.integrand = substitute(node[0], Op::bound, Expr::x()),
          .from = node[2],
          .to = node.operands().size() > 3 ? std::optional(node[3]) : std::nullopt};
}

Ball integrate(const Expr& f, const Ball& from, const Ball& to) {
  if (certainly_gt(from, 0) && certainly_gt(to, 0)) return integral_over(f, true, log(from), log(to));
  if (certainly_gt(from, 2) || certainly_gt(to, 2)) return integrate(f, from, 1) + integrate(f, 1, to);
  return integral_over(f, false, from, to);
}

}  // namespace pntcert
