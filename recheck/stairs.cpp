// A short range is cut where a term jumps. On each stair the terms are constants, and what is left is an
// inequality in x alone.
#include "compare.hpp"
#include "outcome.hpp"
#include "values.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

// The least and the greatest integer part, which are the same for all numbers below 1.
std::pair<Whole, Whole> floors_of(const Counting& f, const Interval& t) {
  if (!t.bounded()) uncovered("an argument that it cannot enclose");
  within_reach(f, Floats(t).hi);
  return {max(t, 0).floor_of_lower(), max(t, 0).floor_of_upper()};
}

// The whole number that a constant is seen to equal, or else the constant.
Expr snapped(const Expr& e) {
  if (e->exact || !e->value.bounded() || e->value.floor_of_lower() == e->value.floor_of_upper()) return e;
  const Expr whole = number(e->value.floor_of_upper());
  return sign_of_constant(e - whole) == 0 ? whole : e;
}

// The x at which g is y, or null. It only chooses a cut, so nothing rests on it.
Expr preimage(const Expr& g, const Expr& y) {
  if (const Expr slope = derivative(g); slope->constant) return (y - at(g, number(0))) / slope;
  const Expr &a = g->a, &b = g->b;
  if (b && !a->constant && !b->constant) return {};
  const bool left = !a->constant;
  const auto then = [&](const Expr& value) { return preimage(left ? a : b, value); };
  switch (g->op) {
    case Op::add: return then(y - (left ? b : a));
    case Op::sub: return then(left ? y + b : a - y);
    case Op::mul: return then(y / (left ? b : a));
    case Op::div: return then(left ? y * b : a / y);
    case Op::pow: return then(left ? pow(y, number(1) / b) : log(y) / log(a));
    case Op::neg: return then(-y);
    case Op::exp: return then(log(y));
    case Op::log: return then(exp(y));
    case Op::sqrt: return then(y * y);
    default: return {};
  }
}

class Stair {
 public:
  Stair(const Range& range, bool open_end, bool precise)
      : range_(range), open_end_(open_end), constants_(precise) {}

  // With a constant for each term. That of a term that may jump is wide.
  Expr frozen(const Expr& e) {
    return rewrite(e, [&](const Expr& part) -> Expr {
      if (part->op != Op::term) return part->has_term ? nullptr : part;
      return constant_for(part->f, frozen(part->a));
    });
  }

  bool jumps = false;
  std::optional<Point> cut;  // where its argument is whole, if that is seen exactly

 private:
  Expr constant_for(const Counting& f, const Expr& g) {
    const Interval all = evaluate(g, range_.x());
    if (!jumps && !all.defined()) show_defined(g, range_);
    const bool is_point = g->constant || range_.one_point();
    const Expr start = snapped(at(g, range_.from.x)), end = snapped(at(g, range_.to.x));
    if (f == nth_prime && !(is_point && start->exact && is_whole(*start->exact))) {
      if (!jumps && (start->exact ? !is_whole(*start->exact) : is_between_wholes(start->value))) {
        reject("a part is undefined, as the index of a prime is not whole");
      }
      jumps = true;
      return some_number({});
    }
    const Expr slope = derivative(g);
    const bool rising = is_point || (all.defined() && evaluate(slope, range_.x()) > 0);
    auto [first, last] = floors_of(f, rising ? hull(start->value, end->value) : all);
    if (rising && open_end_ && last > first && end->exact == Rational(last)) --last;
    const Expr value = constants_.value_at(f, first), other = constants_.value_at(f, last);
    if (value == other) return value;
    jumps = true;
    if (!cut && rising && !is_point) {
      if (const Expr x = preimage(g, number((first + last + 1) / 2)); x && x->value.bounded()) cut = Point(x);
    }
    return some_number(hull(value->value, other->value));
  }

  static bool is_between_wholes(const Interval& t) {
    return t > t.floor_of_lower() && t - 1 < t.floor_of_lower();
  }

  const Range& range_;
  bool open_end_;
  Constants constants_;
};

// False if a term may jump in the range, and its two values do not settle it.
bool settled(const Link& link, Stair& stair, const Range& range, bool open_end) {
  const Expr margin = stair.frozen(with_differences(link.margin()));
  if (stair.jumps) {
    const Interval value = evaluate(margin, range.x());
    return link.strict ? value > 0 : value >= 0;
  }
  show_defined(margin, range);
  show_positive(margin, link.strict, range, open_end);
  return true;
}

void show_on_stairs(const Link& link, const Range& range, bool open_end, int depth) {
  std::optional<Point> cut;
  for (const bool precise : {false, true}) {
    Stair stair(range, open_end, precise);
    try {
      if (settled(link, stair, range, open_end)) return;
      cut = stair.cut;
      break;
    } catch (const Stop& stop) {
      if (stop.status != Status::uncovered || (precise && (range.from.L.defined() || range.one_point())))
        throw;
    }
  }
  if (depth > 100 || range.one_point())
    uncovered("this statement, which it cannot decide near x = " + range.x().roughly());
  if (!cut || !(range.from < *cut) || !(*cut <= range.to))
    cut = Point(number(range.x().middle().exact_lower()));
  if (!(range.from < *cut && (open_end ? *cut < range.to : *cut <= range.to))) uncovered("so short a range");
  show_on_stairs(link, {range.from, *cut}, true, depth + 1);
  show_on_stairs(link, {*cut, range.to}, open_end, depth + 1);
}

}  // namespace

void show_exactly(const std::vector<Link>& links, const Range& range, bool open_end) {
  for (const Link& link : links) show_on_stairs(link, range, open_end, 0);
}

Expr value_of_term(const Counting& f, const Expr& argument) {
  const Range anywhere{Point(number(1)), Point(number(1))};
  Stair stair(anywhere, false, true);
  Expr value = stair.frozen(term(f, argument));
  if (stair.jumps) uncovered("a point that it cannot tell from a jump");
  return value;
}

}  // namespace recheck
