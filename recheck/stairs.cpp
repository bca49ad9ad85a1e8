// A short range is cut where a term jumps. On each stair the terms are constants, and what is left is an
// inequality in x alone.
#include "compare.hpp"
#include "outcome.hpp"
#include "smooth.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

// The whole number that a constant is seen to equal, or else the constant.
Expr snapped(const Expr& e) {
  if (e->exact || !e->value.bounded() || e->value.floor_of_lower() == e->value.floor_of_upper()) return e;
  const Expr whole = number(e->value.floor_of_upper());
  return sign_of_constant(e - whole) == 0 ? whole : e;
}

// The x at which g is y, or null. It only chooses a cut, so nothing rests on it.
Expr preimage(const Expr& g, const Expr& y) {
  if (g->op == Op::min || g->op == Op::max) return {};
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
  Stair(const Range& range, OpenEnds open, bool precise, const Horizon& horizon)
      : range_(range), open_(open), horizon_(horizon), constants_(precise) {}

  // With a constant for each term and floor. That of one that may jump is wide.
  Expr frozen(const Expr& e) {
    return rewrite(e, [&](const Expr& part) -> Expr {
      if (part->constant) return part;
      if (part->op == Op::min || part->op == Op::max)
        return chosen(part->op, frozen(part->a), frozen(part->b));
      if (part->op != Op::term && part->op != Op::floor) return {};
      const Argument g = argument(frozen(part->a));
      return part->op == Op::floor ? floor_for(g) : constant_for(part->f, g);
    });
  }

  bool jumps = false, floored = false;
  bool jumps_after_start = false;  // an argument falls from a whole number
  std::optional<Point> cut;        // where its argument is whole, if that is seen exactly

 private:
  struct Argument {
    Expr e, start, end;
    Interval all;
    bool is_point;
    int direction;  // 0 in doubt
  };

  Expr chosen(Op op, const Expr& a, const Expr& b) const {
    const Interval lead = evaluate(op == Op::max ? a - b : b - a, range_.x());
    return lead >= 0 ? a : lead <= 0 ? b : node(op, a, b);
  }

  Argument argument(const Expr& g) const {
    const Interval all = evaluate(g, range_.x());
    if (!jumps && !all.defined()) show_defined(g, range_);
    const bool is_point = g->constant || range_.one_point();
    const Expr start = snapped(at(g, range_.from.x)), end = snapped(at(g, range_.to.x));
    const int direction = is_point ? 1 : all.defined() ? evaluate(derivative(g), range_.x()).sign() : 0;
    return {g, start, end, direction != 0 ? hull(start->value, end->value) : all, is_point, direction};
  }

  // The least and the greatest integer part of t, which encloses the argument.
  std::pair<Whole, Whole> floors_of(const Argument& g, const Interval& t) const {
    if (!(abs(t) < 1'000'000'000'000'000'000)) uncovered("an argument that it cannot enclose");
    const Whole first = t.floor_of_lower(), last = t.floor_of_upper();
    const bool is_open = g.direction > 0 ? open_.to : g.direction < 0 && open_.from;
    const bool left_out =
        is_open && last > first && (g.direction > 0 ? g.end : g.start)->exact == Rational(last);
    return {first, left_out ? last - 1 : last};
  }

  Expr jumping(const Argument& g, Whole first, Whole last, const Interval& values) {
    jumps = true;
    if (g.direction < 0 && !open_.from && g.start->exact == Rational(last)) jumps_after_start = true;
    if (!cut && g.direction != 0 && !g.is_point) {
      const Expr x = preimage(g.e, number(first + (last - first + 1) / 2));
      if (x && x->value.bounded()) cut = Point(x);
    }
    return some_number(values);
  }

  Expr floor_for(const Argument& g) {
    floored = true;
    const auto [first, last] = floors_of(g, g.all);
    return first == last ? number(first) : jumping(g, first, last, hull(first, last));
  }

  Expr constant_for(const Counting& f, const Argument& g) {
    const Expr& start = g.start;
    if (f == nth_prime && !(g.is_point && start->exact && is_whole(*start->exact))) {
      if (!jumps && (start->exact ? !is_whole(*start->exact) : is_between_wholes(start->value))) {
        reject("a part is undefined, as the index of a prime is not whole");
      }
      jumps = true;
      return some_number({});
    }
    if (horizon_.hides(f, Floats(g.all).hi)) {
      jumps = true;
      return some_number(horizon_.enclose(f, g.all));
    }
    if (g.all.bounded()) within_reach(f, Floats(g.all).hi);
    const auto [first, last] = floors_of(g, max(g.all, 0));
    if (f.kind == Counting::Kind::smooth) {
      if (!smooth_jumps(f, first, last)) return constants_.value_at(f, first);
      return jumping(g, first, last, smooth_between(f, first, last).interval());
    }
    const Expr value = constants_.value_at(f, first), other = constants_.value_at(f, last);
    return value == other ? value : jumping(g, first, last, hull(value->value, other->value));
  }

  static bool is_between_wholes(const Interval& t) {
    return t > t.floor_of_lower() && t - 1 < t.floor_of_lower();
  }

  const Range& range_;
  OpenEnds open_;
  const Horizon& horizon_;
  Constants constants_;
};

// False if a term may jump in the range, and its two values do not settle it.
bool settled(const Link& link, Stair& stair, const Range& range, OpenEnds open) {
  const Expr margin = stair.frozen(with_differences(link.margin()));
  if (stair.jumps) {
    const Interval value = evaluate(margin, range.x());
    return link.strict ? value > 0 : value >= 0;
  }
  // A floor can put a pole at an end that is left out.
  for (const auto& [is_open, end] : {std::pair(open.from, range.from), std::pair(open.to, range.to)}) {
    if (stair.floored && is_open && !at(margin, end.x)->value.defined() &&
        evaluate(margin, range.x().middle()).defined())
      uncovered("a pole at a jump of a floor");
  }
  show_defined(margin, range);
  show_positive(margin, link.strict, range, open);
  return true;
}

void show_on_stairs(const Link& link, const Range& range, OpenEnds open, const Horizon& horizon, int depth) {
  std::optional<Point> cut;
  bool start_apart = false;
  for (const bool precise : {false, true}) {
    Stair stair(range, open, precise, horizon);
    try {
      if (settled(link, stair, range, open)) return;
      start_apart = stair.jumps_after_start;
      cut = stair.cut;
      break;
    } catch (const Stop& stop) {
      if (stop.status != Status::uncovered || (precise && (range.from.L.defined() || range.one_point())))
        throw;
    }
  }
  if (depth > 100 || range.one_point())
    uncovered("this statement, which it cannot decide near x = " + range.x().roughly());
  if (start_apart) {
    show_on_stairs(link, {range.from, range.from}, {}, horizon, depth + 1);
    return show_on_stairs(link, range, {true, open.to}, horizon, depth + 1);
  }
  if (!cut || !(range.from < *cut) || !(*cut <= range.to))
    cut = Point(number(range.x().middle().exact_lower()));
  if (!(range.from < *cut && (open.to ? *cut < range.to : *cut <= range.to))) uncovered("so short a range");
  show_on_stairs(link, {range.from, *cut}, {open.from, true}, horizon, depth + 1);
  show_on_stairs(link, {*cut, range.to}, {false, open.to}, horizon, depth + 1);
}

}  // namespace

void show_exactly(const std::vector<Link>& links, const Range& range, bool open_end, const Horizon& horizon) {
  for (const Link& link : links) show_on_stairs(link, range, {false, open_end}, horizon, 0);
}

Expr value_of_term(const Counting& f, const Expr& argument) {
  const Range anywhere{Point(number(1)), Point(number(1))};
  const Horizon none;
  Stair stair(anywhere, {}, true, none);
  Expr value = stair.frozen(term(f, argument));
  if (stair.jumps) uncovered("a point that it cannot tell from a jump");
  return value;
}

}  // namespace recheck
