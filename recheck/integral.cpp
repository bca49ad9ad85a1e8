#include "integral.hpp"

#include <algorithm>
#include <utility>

#include "outcome.hpp"

namespace recheck {
namespace {

Interval width_of(const Interval& v) {
  return v.bounded() ? (v.upper() - v.lower()).upper() : Interval::infinity();
}

bool is_narrow(const Interval& v, const Interval& size, const char* share) {
  return v.bounded() && width_of(v) <= size * Interval(share);
}

// The series of the parts of an expression on one cell, of x or of log x.
class TreeCell {
 public:
  // An integral at the last point at which it was asked for.
  struct Known {
    Interval a, b, value;
  };
  using Integrals = std::map<Expr, Known>;

  TreeCell(const Interval& cell, std::size_t order, bool in_log, Integrals& integrals)
      : offset_(cell - cell.middle()), in_log_(in_log), integrals_(integrals) {
    const Taylor s = Taylor::identity(cell, order);
    done_.emplace(variable(), in_log ? inside(s, exp_series) : s);
    if (in_log) done_.emplace(log(variable()), s);
  }

  Taylor of(const Expr& e) {
    if (e->constant) return Taylor(e->value);
    if (const auto found = done_.find(e); found != done_.end()) return found->second;
    return done_.emplace(e, anew(e)).first->second;
  }

 private:
  Taylor inside(const Taylor& t, const Coefficients& f) const { return t.inside(f, offset_); }

  Taylor anew(const Expr& e) {
    const Expr &a = e->a, &b = e->b;
    if (e->has_term || !a) uncovered("an unknown in this place");
    switch (e->op) {
      case Op::add: return of(a) + of(b);
      case Op::sub: return of(a) + of(-b);
      case Op::neg: return of(a) * Taylor(-1);
      case Op::mul: return of(a) * of(b);
      case Op::div: return of(a) * inside(of(b), power_series(-1));
      case Op::sqrt: return inside(of(a), power_series(Rational(1, 2)));
      case Op::exp: return inside(of(a), exp_series);
      case Op::log: return inside(of(a), log_series);
      case Op::abs: return inside(of(a), abs_series);
      case Op::li: return of(a) * inside(of(log(a)), li_series);
      case Op::dawson: return inside(of(a), dawson_series);
      case Op::zeta_rest: return inside(of(a), zeta_series(*b->exact));
      case Op::pow: return b->exact ? inside(of(a), power_series(*b->exact)) : of(exp(b * log(a)));
      case Op::integral: return integral_of(e);
      default: return of(unfolded(e));
    }
  }

  Taylor integral_of(const Expr& e) {
    const Taylor slope = of(in_log_ ? derivative(e) * variable() : derivative(e));
    const Interval a = of(e->a).middle[0], b = e->b ? of(e->b).middle[0] : Interval();
    if (!a.bounded() || (e->b && !b.bounded())) return Taylor(Interval());
    Known& last = integrals_[e];
    if (last.value.bounded() && !e->a->constant) last.value = last.value + integrate(e->body, a, last.a);
    if (last.value.bounded() && e->b && !e->b->constant)
      last.value = last.value + integrate(e->body, last.b, b);
    if (!is_narrow(last.value, abs(last.value), "1e-14")) last.value = integrate(e->body, a, b);
    last.a = a;
    last.b = b;

    Taylor t = of(variable());
    t.middle[0] = last.value;
    t.whole[0] = last.value + slope.range(offset_) * offset_;
    for (std::size_t k = 1; k < t.whole.size(); ++k) {
      t.middle[k] = k <= slope.middle.size() ? slope.middle[k - 1] / k : 0;
      t.whole[k] = k <= slope.whole.size() ? slope.whole[k - 1] / k : 0;
    }
    return t;
  }

  Interval offset_;
  bool in_log_;
  Integrals& integrals_;
  std::map<Expr, Taylor> done_;
};

struct Piece {
  // The last power is even, so the mean value theorem gives the remainder.
  Piece(const OnCell& f, const Interval& from, const Interval& to) : u(from), v(to) {
    const Interval cell = hull(u, v), m = cell.middle();
    const Taylor t = f(cell, 12);
    Interval sum = 0, left = 1, right = 1;
    for (std::size_t k = 0; k < t.whole.size(); ++k) {
      left = left * (u - m);
      right = right * (v - m);
      sum = sum + (k + 1 < t.whole.size() ? t.middle[k] : t.whole[k]) * (right - left) / (k + 1);
    }
    value = meet(t.whole[0] * (v - u), sum);
    width = width_of(value);
  }

  Interval u, v, value, width;
};

Interval by_pieces(const OnCell& f, const Interval& from, const Interval& to) {
  std::vector<Piece> pieces{{f, from, to}};
  for (;;) {
    Interval total = 0, size = 0;
    for (const Piece& piece : pieces) {
      total = total + piece.value;
      size = size + abs(piece.value);
    }
    if (is_narrow(total, size, "1e-19") || pieces.size() > 800) return total;
    Piece& widest = *std::ranges::max_element(
        pieces, [](const Piece& p, const Piece& q) { return mpfr_less_p(p.width.lo, q.width.lo) != 0; });
    const Interval cut = hull(widest.u, widest.v).middle(), end = widest.v;
    if (!(widest.u < cut && cut < end) && !(end < cut && cut < widest.u)) return total;
    widest = Piece(f, widest.u, cut);
    pieces.emplace_back(f, cut, end);
  }
}

// Between positive limits the variable is log t, and the normal form cancels the powers of t.
Interval between_limits(const Expr& integrand, const Interval& a, const Interval& b) {
  if (!a.bounded() || !b.bounded()) uncovered("a limit that it cannot enclose");
  if (a > 0 && b > 0) {
    Algebra algebra(log(hull(a, b)));
    if (Sum s; passes([&] { s = algebra.expand(integrand * variable()); })) {
      const auto f = [&](const Interval& L, std::size_t order) { return series_of(algebra, s, L, order); };
      return by_pieces(f, log(a), log(b));
    }
  }
  TreeCell::Integrals none;
  return by_pieces(
      [&](const Interval& t, std::size_t order) { return TreeCell(t, order, false, none).of(integrand); }, a,
      b);
}

// From a cut T on, |f| <= C/(t log(t)^(9/8)), whose integral is 8C/log(T)^(1/8).
Interval to_infinity(const Expr& integrand, const Interval& a) {
  const Expr x = variable(), scale = x * pow(log(x), number(Rational(9, 8)));
  Interval total = 0, reached = a;
  for (int j = 1; j <= 52; ++j) {
    const Point T(exp(number(1L << j)));
    if (!(a < T.x->value)) continue;
    total = total + between_limits(integrand, std::exchange(reached, T.x->value), T.x->value);
    const Interval C = (2 * abs(evaluate(integrand * scale, T.x->value))).upper();
    const Interval rest = hull(-8, 8) * C / pow(T.L, Interval(Rational(1, 8)));
    if (!rest.bounded() || !total.bounded()) break;
    if (j < 52 && !is_narrow(rest, abs(total), "1e-19")) continue;
    const Expr bound = some_number(C) / scale;
    const auto is_below = [&](const Expr& f) {
      return passes([&] { show_positive(bound - f, false, {T, {}}); });
    };
    if (is_below(integrand) && is_below(-integrand)) return total + rest;
  }
  uncovered("this integral to infinity");
}

}  // namespace

void show_integral_defined(const Expr& integral, const Range& range) {
  std::vector<Point> ends;
  bool exact = true;
  for (const Expr& limit : {integral->a, integral->b}) {
    if (!limit || limit->constant) {
      ends.push_back(limit ? Point(limit) : Point());
    } else if (limit == variable()) {
      ends.insert(ends.end(), {range.from, range.to});
    } else {
      const Interval all = limit->has_term ? Interval() : evaluate(limit, range.x());
      if (!all.defined() || !mpfr_number_p(all.lo)) uncovered("a limit that it cannot enclose");
      ends.emplace_back(number(min(all, Interval("1e300")).exact_lower()));
      ends.push_back(all.bounded() ? Point(number(all.upper().exact_lower())) : Point());
      exact = false;
    }
  }
  const Range whole{*std::ranges::min_element(ends, [](const Point& p, const Point& q) { return p < q; }),
                    *std::ranges::max_element(ends, [](const Point& p, const Point& q) { return p < q; })};
  for (const Point& end : ends) {
    if (!whole.contains(end)) uncovered("limits this close");
  }
  try {
    show_defined(integral->body, whole);
  } catch (const Stop&) {
    if (exact) throw;
    uncovered("an integrand that is not defined just beyond its limits");
  }
  if (!integral->b && !integral->a->constant) to_infinity(integral->body, whole.from.x->value);
}

Interval integrate(const Expr& integrand, const Interval& a, const Interval& b) {
  return b.defined() ? between_limits(integrand, a, b) : to_infinity(integrand, a);
}

Expr integral(const Expr& integrand, const Expr& a, const Expr& b) {
  return integral_node(integrand, a, b, [](const Expr& e) {
    if (!e->a->value.bounded() || (e->b && !e->b->value.bounded())) return Interval();
    show_integral_defined(e, {});
    const Interval value =
        e->a == e->b ? 0 : integrate(e->body, e->a->value, e->b ? e->b->value : Interval());
    if (!value.bounded()) uncovered("this integral");
    return value;
  });
}

void show_by_series(const Expr& e, const Range& range) {
  const bool in_log = range.from.L.defined();
  TreeCell::Integrals integrals;
  show_cell_by_cell(
      [&](const Interval& cell, std::size_t order) { return TreeCell(cell, order, in_log, integrals).of(e); },
      in_log ? range.L() : range.x(), in_log ? "log x = " : "x = ");
}

}  // namespace recheck
