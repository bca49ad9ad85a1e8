#include "positive.hpp"

#include "integral.hpp"
#include "outcome.hpp"

namespace recheck {
namespace {

std::string place(const Point& x) {
  return x.x->value < 1'000'000'000'000 ? "x = " + x.x->value.roughly() : "log x = " + x.L.roughly();
}

// Whether e is 0 there. It returns only if e has the sign that is asked for.
bool is_tie_at(const Expr& e, bool strict, const Point& x) {
  const auto sign = sign_of_constant(at(e, x.x));
  if (!sign) uncovered("two sides this close, at " + place(x));
  if (*sign < 0 || (*sign == 0 && strict)) reject("an inequality fails at " + place(x));
  return *sign == 0;
}

void show_with_ties(const Expr& e, bool strict, const Range& range, OpenEnds open, int ties_left,
                    int cuts_left) {
  if (e->constant || range.one_point()) return void(is_tie_at(e, strict, range.from));
  const Interval plain = evaluate(e, range.x());
  if (strict ? plain > 0 : plain >= 0) return;

  // The normal form is for x > 0, and holds at 0 by continuity.
  const Interval L = range.L();
  const Point one(number(1));
  if (!L.defined() && one < range.to) {
    show_with_ties(e, strict, {range.from, one}, {open.from, false}, ties_left, cuts_left);
    return show_with_ties(e, strict, {one, range.to}, {false, open.to}, ties_left, cuts_left);
  }
  Algebra algebra(L.defined() ? L : Interval::everything());
  Sum s;
  const auto expand = [&] { s = algebra.expand(e); };
  if (!range.bounded()) expand();
  const bool expanded = !range.bounded() || (range.from.x->value >= 0 && passes(expand));
  if (expanded && s.empty()) return require(!strict, "a strict premise for an equal, strict bound");
  const bool normal = expanded && L.defined();
  if (normal && (strict ? algebra.plain_sign(s) > 0 : algebra.plainly_at_least_zero(s))) return;

  // From an end where it is 0, it must move the right way throughout, or else on a half of the range.
  for (const bool right : {false, true}) {
    const Point& end = right ? range.to : range.from;
    if (end.infinite()) continue;
    const int sign = normal ? scaled_value(algebra, s, end.L).sign() : 0;
    if (sign < 0) reject("an inequality fails at " + place(end));
    if (sign > 0 || !is_tie_at(e, strict && !(right ? open.to : open.from), end)) continue;
    const Expr slope = right ? -derivative(e) : derivative(e);
    const auto monotone = [&] {
      show_defined(slope, range);
      show_with_ties(slope, strict, range, open, ties_left - 1, 0);
    };
    if (ties_left > 0 && passes(monotone)) return;
    const Point& other = right ? range.from : range.to;
    if (at(slope, end.x)->value < 0) reject("an inequality fails next to " + place(end));
    if (!other.infinite() && at(e, other.x)->value < 0) reject("an inequality fails at " + place(other));
    const Point cut(range.bounded() ? (range.from.x + range.to.x) / number(2)
                                    : number(2) * range.from.x + number(1));
    if (cuts_left == 0 || !(range.from < cut && cut < range.to))
      uncovered("a bound that is attained at " + place(end));
    show_with_ties(e, strict, {range.from, cut}, {open.from, false}, ties_left, cuts_left - 1);
    return show_with_ties(e, strict, {cut, range.to}, {false, open.to}, ties_left, cuts_left - 1);
  }
  if (!normal && !range.bounded()) uncovered("a range that it cannot tell from x = 0");
  if (!normal) return show_by_series(e, range);
  range.bounded() ? show_on_cells(algebra, s, L) : show_on_tail(algebra, s, range.from.L.lower());
}

// The factor of a part of e, or null if e is not linear in it.
Expr factor_of(const Expr& e, const Expr& part) {
  const Expr mark = unknown(), factor = derivative(substitute(e, part, mark), mark);
  return factor->has_term ? nullptr : factor;
}

// A corner equals one of its two branches at each point, and lies on one side of both.
bool follows_by_cases(const Expr& e, const Expr& corner, bool strict, const Range& range, OpenEnds open) {
  const Expr u = corner->a, v = corner->b ? corner->b : -u;
  const int upward = corner->op == Op::min ? -1 : 1;
  for (const Expr& branch : {u, v}) {
    const Expr lead = number(upward) * (branch == u ? u - v : v - u);
    if (!passes([&] { show_positive(lead, false, range); })) continue;
    show_positive(substitute(e, corner, branch), strict, range, open);
    return true;
  }
  const auto follows = [&](const Expr& branch) {
    return passes([&] {
      show_defined(substitute(e, corner, branch), range);
      show_positive(substitute(e, corner, branch), strict, range, open);
    });
  };
  const Expr factor = factor_of(e, corner);
  if (!factor || sign_on(factor, range) != upward) return follows(u) && follows(v);
  return follows(u) || follows(v) || (!corner->b && follows(number(0)));
}

// With the same sign, and with a constant factor of its first integral if that can be had.
Expr with_integral_alone(const Expr& e, const Range& range) {
  const Expr I = first_varying(e, {Op::integral}), c = I ? factor_of(e, I) : nullptr;
  if (!c || c->constant || first_varying(c, {Op::integral})) return e;
  const Expr sign = number(sign_on(c, range));
  return sign->exact == 0 ? e : substitute(e, I, number(0)) / (sign * c) + sign * I;
}

// That the lower limit at infinity is not negative.
void show_limit(Expr e, const Range& range) {
  const Point start(exp(number(1 << 20)));
  const Range far{range.from <= start ? start : range.from, {}};
  const Expr slow = log(log(variable()));
  while (const Expr I = first_varying(e, {Op::integral})) {
    const Expr c = factor_of(e, I);
    if (I->b || !c || !c->constant) uncovered("this integral at infinity");
    show_positive(I->a - slow, true, far);
    e = substitute(e, I, number(0));
  }
  show_positive(e + number(1) / slow, true, far);
}

void show_with_integrals(const Expr& e, bool strict, const Range& range) {
  for (const Point& end : {range.from, range.to}) {
    if (!end.infinite() && at(e, end.x)->value < 0) reject("an inequality fails at " + place(end));
  }
  if (!first_varying(derivative(with_integral_alone(e, range)), {Op::integral})) {
    for (const bool right : {false, true}) {
      if (passes([&] { show_by_derivatives(e, strict, range, right, 1); })) return;
    }
  }
  if (!range.bounded()) uncovered("this comparison with an integral, for large x");
  show_by_series(e, range);
}

// A continuous function without zeros has one sign.
void show_nonzero(const Expr& e, const Positive& positive) {
  try {
    positive(e, true);
  } catch (const Stop& first) {
    try {
      positive(-e, true);
    } catch (const Stop& second) {
      throw Stop(first.status == Status::rejected ? second : first);
    }
  }
}

void show_operation_defined(const Expr& e, const Range& range, const Positive& positive) {
  const Op op = e->op;
  if (op == Op::diff || op == Op::error) uncovered("a derivative or an error term in this place");
  if (op == Op::integral) show_integral_defined(e, range);
  if (op == Op::zeta || op == Op::zeta_rest) positive(e->a - number(1), true);
  if (op == Op::div) show_nonzero(e->b, positive);
  if (op == Op::sqrt) positive(e->a, false);
  if (op == Op::log || op == Op::li || op == Op::Li) positive(e->a, true);
  if (op == Op::li || op == Op::Li) show_nonzero(e->a - number(1), positive);
  if (op != Op::pow) return;
  const auto& exponent = e->b->exact;
  if (!exponent) {
    if (!passes([&] { positive(e->a, true); })) uncovered("a power whose base may not be positive");
  } else if (!is_whole(*exponent)) {
    positive(e->a, *exponent < 0);
  } else if (*exponent <= 0) {
    show_nonzero(e->a, positive);
  }
}

}  // namespace

void show_positive(const Expr& e, bool strict, const Range& range, OpenEnds open) {
  if (e->constant || range.one_point()) return void(is_tie_at(e, strict, range.from));
  const Interval plain = evaluate(e, range.x());
  if (strict ? plain > 0 : plain >= 0) return;
  const bool integrals = first_varying(e, {Op::integral}) != nullptr;
  const Expr corner = first_varying(e, {Op::abs, Op::min, Op::max});
  const bool cases_first = corner && (integrals || first_varying(e, {Op::min, Op::max}));
  if (cases_first && follows_by_cases(e, corner, strict, range, open)) return;
  try {
    integrals ? show_with_integrals(e, strict, range) : show_with_ties(e, strict, range, open, 8, 6);
  } catch (const Stop& stop) {
    if (stop.status != Status::uncovered || !corner || cases_first) throw;
    if (!follows_by_cases(e, corner, strict, range, open)) throw;
  }
}

void show_by_derivatives(const Expr& e, bool strict, const Range& range, bool right, int derivatives) {
  if (derivatives == 0 || e->constant) return show_positive(e, strict, range);
  const Expr G = with_integral_alone(e, range), slope = right ? -derivative(G) : derivative(G);
  const Point& end = right ? range.to : range.from;
  end.infinite() ? show_limit(G, range) : void(is_tie_at(G, strict, end));
  show_defined(slope, range);
  show_by_derivatives(slope, strict && end.infinite(), range, right, derivatives - 1);
}

int sign_on(const Expr& e, const Range& range) {
  if (e->constant) return sign_of_constant(e).value_or(0);
  if (passes([&] { show_positive(e, true, range); })) return 1;
  return passes([&] { show_positive(-e, true, range); }) ? -1 : 0;
}

bool vanishes(const Expr& e, const Range& range) {
  if (e->constant) return sign_of_constant(e) == 0;
  return range.L().defined() && Algebra(range.L()).expand(e).empty();
}

void show_defined(const Expr& e, const Range& range, const Positive& positive) {
  Values known{{variable(), range.x()}};
  const auto plainly = [&](const Expr& part) { return evaluate(part, known).defined(); };
  try {
    for (const Expr& part : parts_of(e, plainly)) {
      if (plainly(part)) continue;
      if (!part->a) uncovered("a part without a value");
      show_operation_defined(part, range, positive);
    }
  } catch (const Stop& stop) {
    if (stop.status != Status::rejected) throw;
    reject(std::string("a part is undefined, as ") + stop.what());
  }
}

void show_defined(const Expr& e, const Range& range) {
  show_defined(e, range, [&](const Expr& part, bool strict) { show_positive(part, strict, range); });
}

}  // namespace recheck
