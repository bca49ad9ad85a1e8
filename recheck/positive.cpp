#include "positive.hpp"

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

void show_with_ties(const Expr& e, bool strict, const Range& range, bool open_end, int ties_left,
                    int cuts_left) {
  if (e->constant || range.one_point()) return void(is_tie_at(e, strict, range.from));
  const Interval plain = evaluate(e, range.x());
  if (strict ? plain > 0 : plain >= 0) return;

  const Interval L = range.L();
  Algebra algebra(L.defined() ? L : Interval::everything());
  const Sum s = algebra.expand(e);
  if (s.empty()) return require(!strict, "a strict premise for an equal, strict bound");
  if (L.defined() && (strict ? algebra.plain_sign(s) > 0 : algebra.plainly_at_least_zero(s))) return;

  // From an end where it is 0, it must move the right way throughout, or else on a half of the range.
  for (const bool right : {false, true}) {
    const Point& end = right ? range.to : range.from;
    if (end.infinite()) continue;
    const int sign = end.L.defined() ? scaled_value(algebra, s, end.L).sign() : 0;
    if (sign < 0) reject("an inequality fails at " + place(end));
    if (sign > 0 || !is_tie_at(e, strict && !(right && open_end), end)) continue;
    const Expr slope = right ? -derivative(e) : derivative(e);
    const auto monotone = [&] {
      show_defined(slope, range);
      show_with_ties(slope, strict, range, open_end, ties_left - 1, 0);
    };
    if (ties_left > 0 && passes(monotone)) return;
    const Point cut(range.bounded() ? (range.from.x + range.to.x) / number(2)
                                    : number(2) * range.from.x + number(1));
    if (cuts_left == 0 || !(range.from < cut && cut < range.to))
      uncovered("a bound that is attained at " + place(end));
    show_with_ties(e, strict, {range.from, cut}, false, ties_left, cuts_left - 1);
    return show_with_ties(e, strict, {cut, range.to}, open_end, ties_left, cuts_left - 1);
  }
  if (!L.defined()) uncovered("this comparison from x = 0");
  range.bounded() ? show_on_cells(algebra, s, L) : show_on_tail(algebra, s, range.from.L.lower());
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

void show_operation_defined(const Expr& e, const Positive& positive) {
  const Op op = e->op;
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

void show_positive(const Expr& e, bool strict, const Range& range, bool open_end) {
  show_with_ties(e, strict, range, open_end, 3, 6);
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
      show_operation_defined(part, positive);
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
