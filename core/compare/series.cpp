#include "core/compare/series.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <vector>

#include "core/compare/cell.hpp"
#include "core/language/evaluate.hpp"
#include "core/numbers/special.hpp"

namespace pntcert::symbolic {
namespace {

constexpr std::size_t series_degree = 9;
constexpr int most_series_cells = 64;

// Taylor coefficients in L, from degree 0 to at most series_degree. Those past its end are 0.
using Series = std::vector<Ball>;

Series plus(Series a, const Series& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t k = 0; k < b.size(); ++k) a[k] += b[k];
  return a;
}

Series times(const Series& a, const Series& b) {
  Series c(std::min(a.size() + b.size() - 1, series_degree + 1));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && i + j < c.size(); ++j) c[i + j] += a[i] * b[j];
  }
  return c;
}

// The w with w_0 = first and k w_k = scale * the sum of weight(j, k) a_j w_(k-j) over j >= 1.
template <class Weight>
Series recurrence(const Series& a, Ball first, const Ball& scale, const Weight& weight) {
  Series w{std::move(first)};
  for (std::size_t k = 1; a.size() > 1 && k <= series_degree; ++k) {
    Ball sum;
    for (std::size_t j = 1; j <= k && j < a.size(); ++j) sum += weight(j, k) * a[j] * w[k - j];
    w.push_back(scale * sum / k);
  }
  return w;
}

// w = exp(a) has w' = a' w.
Series exp_of(const Series& a) {
  return recurrence(a, exp(a[0]), 1, [](std::size_t j, std::size_t) { return Ball(j); });
}

// w = a^p has a w' = p a' w.
Series power_of(const Series& a, const Rational& p) {
  if (!certainly_gt(p.is_integer() ? abs(a[0]) : a[0], 0)) return {Ball::unknown()};
  const Ball p_plus_1(p + 1);
  return recurrence(a, pow(a[0], p), 1 / a[0],
                    [&](std::size_t j, std::size_t k) { return p_plus_1 * j - k; });
}

// w = log(a) has a w' = a'.
Series log_of(const Series& a) {
  Series w{log(a[0])};
  for (std::size_t k = 1; a.size() > 1 && k <= series_degree; ++k) {
    Ball sum = k < a.size() ? k * a[k] : 0;
    for (std::size_t j = 1; j < k && j < a.size(); ++j) sum -= (k - j) * a[j] * w[k - j];
    w.push_back(sum / (k * a[0]));
  }
  return w;
}

// x^r s. With the power of x kept apart, s varies slowly, so that cells can be long.
struct Scaled {
  Series s;
  Rational r = 0;
};

// An expression as a list of its distinct parts, each after its operands.
class Parts {
 public:
  explicit Parts(const Expr& expr) { add(expr); }

  // The series of s at any L in the ball, for the whole expression x^r s. Nothing unless each part is shown
  // to be smooth there. With `is_cell` false, the ball must lie in that of the call before.
  std::optional<Series> expand(const Ball& L, bool is_cell) {
    L_ = {L, 1};
    std::vector<Scaled> values;
    for (Part& part : parts_) {
      const Scaled value = part.operands.empty() ? part.leaf
                                                 : apply(part, values[part.operands.front()],
                                                         values[part.operands.back()], is_cell);
      if (!std::ranges::all_of(values.emplace_back(value).s, &Ball::is_finite)) return std::nullopt;
    }
    return values.back().s;
  }

 private:
  struct Part {
    Op op;
    std::vector<std::size_t> operands{};
    Scaled leaf{};
    std::optional<Rational> exponent{};
    long li_terms = 0;
    Ball li_rho{};
  };

  std::size_t add(const Expr& expr) {
    Part part{expr.op()};
    const bool is_leaf = expr.operands().empty() || !(expr.contains(Op::x) || expr.contains(Op::letter));
    for (const Expr& operand : is_leaf ? std::vector<Expr>{} : expr.operands())
      part.operands.push_back(add(operand));
    const auto [place, is_new] =
        places_.try_emplace({part.op, part.operands, is_leaf ? expr.text() : ""}, parts_.size());
    if (!is_new) return place->second;
    if (is_leaf)
      part.leaf =
          part.op == Op::x ? Scaled{{1}, 1} : Scaled{{part.op == Op::letter ? hull(-1, 1) : evaluate(expr)}};
    if (part.op == Op::power && !is_leaf) part.exponent = exact_value(expr[1]);
    parts_.push_back(std::move(part));
    return place->second;
  }

  // The s of the same value with another r.
  Series rescaled(const Scaled& a, const Rational& r) const {
    return a.r == r ? a.s : times(a.s, exp_of(times({Ball(a.r - r)}, L_)));
  }

  Scaled sum(const Scaled& a, const Scaled& b) const {
    const Rational& r = std::max(a.r, b.r);
    return {plus(rescaled(a, r), rescaled(b, r)), r};
  }

  Series logarithm(const Scaled& a) const { return plus(log_of(a.s), times({Ball(a.r)}, L_)); }

  // li(a) = (a/t) (0! + 1!/t + ... + rho n!/t^n) with t = log a. Like a letter, rho is taken as a constant
  // that has any of its values on the cell.
  Scaled li(Part& part, const Scaled& a, bool is_cell) const {
    const Series t = logarithm(a);
    if (!certainly_gt(t[0], 0)) return {{Ball::unknown()}};
    if (is_cell) {
      part.li_terms = std::lround(std::clamp(t[0].lower().approximate() * 0.7 - 2, 0.0, 16.0));
      part.li_rho = li_remainder(part.li_terms, t[0].lower(), t[0]);
    }
    const Series inverse = power_of(t, -1);
    Series series{part.li_rho};
    for (long k = part.li_terms; k > 0; --k) series = plus(times(times(series, {k}), inverse), {1});
    return {times(times(a.s, inverse), series), a.r};
  }

  Scaled apply(Part& part, const Scaled& a, const Scaled& b, bool is_cell) const {
    switch (part.op) {
      case Op::add: return sum(a, b);
      case Op::subtract: return sum(a, {times(b.s, {-1}), b.r});
      case Op::negate: return {times(a.s, {-1}), a.r};
      case Op::multiply: return {times(a.s, b.s), a.r + b.r};
      case Op::divide: return {times(a.s, power_of(b.s, -1)), a.r - b.r};
      case Op::sqrt: return {power_of(a.s, Rational(1, 2)), a.r / 2};
      case Op::power:
        if (part.exponent) return {power_of(a.s, *part.exponent), a.r * *part.exponent};
        return {exp_of(times(rescaled(b, 0), logarithm(a)))};
      case Op::exp: return {exp_of(rescaled(a, 0))};
      case Op::log: return {logarithm(a)};
      case Op::abs:
        return {times(a.s, {certainly_gt(a.s[0], 0) ? 1 : (certainly_lt(a.s[0], 0) ? -1 : Ball::unknown())}),
                a.r};
      case Op::li: return li(part, a, is_cell);
      case Op::Li: return sum(li(part, a, is_cell), {{-li_of_two()}});
      default: return {{Ball::unknown()}};
    }
  }

  std::vector<Part> parts_;
  std::map<std::tuple<Op, std::vector<std::size_t>, std::string>, std::size_t> places_;
  Series L_;
};

}  // namespace

bool positive_by_series(const Expr& expr, const Ball& from, const Ball& to) {
  Parts parts(expr);
  std::vector<std::pair<Ball, Ball>> cells{{from, to}};
  for (int count = 0; !cells.empty(); ++count) {
    if (count == most_series_cells) return false;
    const auto [low, high] = std::move(cells.back());
    cells.pop_back();
    const Ball cell = hull(low, high);
    const Ball middle = cell.middle();
    std::optional<Series> throughout = parts.expand(cell, true);
    if (std::optional<Series> taylor = throughout ? parts.expand(middle, false) : std::nullopt) {
      if (certainly_le(taylor->front(), 0)) return false;
      // The last coefficient is Lagrange's remainder, and belongs to some point of the cell.
      throughout->resize(series_degree + 1);
      taylor->resize(series_degree);
      Ball value = throughout->back();
      for (std::size_t k = series_degree; k-- > 0;) value = value * (cell - middle) + (*taylor)[k];
      if (certainly_gt(value, 0)) continue;
    }
    cells.insert(cells.end(), {{middle, high}, {low, middle}});
  }
  return true;
}

}  // namespace pntcert::symbolic
