// The walk: cells with whole ends, as long as intervals of doubles can settle. A function that is monotone
// lies between two values on a cell. What is left is short cells, for stairs.cpp.
#include "walk.hpp"

#include "compare.hpp"
#include "outcome.hpp"
#include "smooth.hpp"

namespace recheck {
namespace {

class QuickCheck {
 public:
  QuickCheck(const Statement& statement, const Horizon& horizon) : horizon_(horizon) {
    std::map<Expr, std::size_t> places;
    for (const Link& link : statement.links) {
      const Expr margin = with_differences(link.margin());
      for (const Expr& e : parts_of(margin, [](const Expr& part) { return part->constant; })) {
        if (!places.emplace(e, parts_.size()).second) continue;
        Part part{e, 0, 0, Floats(e->value), {}, is_whole_by_form(e, statement.in_n)};
        if (!e->constant && e->a) {
          part.a = places.at(e->a);
          part.b = e->b ? places.at(e->b) : part.a;
        }
        if (e->op == Op::term && e->f.kind != Counting::Kind::smooth) part.count = quick_value(e->f);
        parts_.push_back(part);
      }
      margins_.emplace_back(places.at(margin), link.strict);
    }
  }

  bool holds_on(Whole from, Whole to) {
    spend(parts_.size() / 4 + 1);
    const Floats x(static_cast<double>(from), static_cast<double>(to));
    for (Part& part : parts_) {
      if (!part.e->constant) part.value = value_of(part, x);
      if (!part.value.defined()) return false;
    }
    return std::ranges::all_of(margins_, [&](const auto& margin) {
      const double least = parts_[margin.first].value.lo;
      return margin.second ? least > 0 : least >= 0;
    });
  }

 private:
  struct Part {
    Expr e;
    std::size_t a, b;
    Floats value;
    QuickValue count;
    bool whole;  // by its form
  };

  Floats value_of(const Part& part, Floats x) const {
    const Floats a = parts_[part.a].value, b = parts_[part.b].value;
    const Op op = part.e->op;
    if (op == Op::letter) return x;
    if (op != Op::term) return rounded_in(quick_apply(op, a, b), part.whole);
    if (horizon_.hides(part.e->f, a.hi)) return Floats(horizon_.enclose(part.e->f, a.interval()));
    if (part.e->f.kind == Counting::Kind::nth && !parts_[part.a].whole) return {};
    within_reach(part.e->f, a.hi);
    const auto first = static_cast<Whole>(std::max(a.lo, 0.0)),
               last = static_cast<Whole>(std::max(a.hi, 0.0));
    if (!part.count) return smooth_between(part.e->f, first, last);
    const Floats value = part.count(first);
    return first == last ? value : spanning(value, part.count(last));
  }

  static Floats rounded_in(Floats v, bool whole) {
    return whole ? Floats(std::ceil(v.lo), std::floor(v.hi)) : v;
  }

  const Horizon& horizon_;
  std::vector<Part> parts_;  // the inner ones first
  std::vector<std::pair<std::size_t, bool>> margins_;
};

Point whole_point(Whole n) { return Point(number(n)); }

// The cell from s to t is closed. For whole n the next starts at t + 1. A tie may last for a whole stair,
// so exact cells in x grow while they follow each other.
void walk(const Statement& statement, Whole first, Whole last, const Horizon& horizon) {
  QuickCheck quick(statement, horizon);
  const Whole gap = statement.in_n ? 1 : 0, least = 1 - gap;
  Whole step = least, exact = least;
  for (Whole s = first; s + least <= last;) {
    Whole t = std::min(last, s + step);
    if (quick.holds_on(s, t)) {
      step += step / 4 + 1;
      exact = least;
    } else if (t - s > least) {
      step = std::max(least, (t - s) / 2);
      continue;
    } else {
      spend(2000);
      t = std::min(last, s + exact);
      exact = std::min<Whole>(2 * exact, 1024);
      show_exactly(statement.links, {whole_point(s), whole_point(t)}, !statement.in_n, horizon);
    }
    s = t + gap;
  }
}

}  // namespace

void show_by_primes(const Statement& statement, const Range& range, const Horizon& horizon) {
  require(range.bounded(), "a finite range");
  const Expr &a = range.from.x, &b = range.to.x;
  if (range.one_point() && (!statement.in_n || (a->exact && is_whole(*a->exact))))
    return show_exactly(statement.links, range, false, horizon);
  for (const Link& link : statement.links) {
    for (const Expr& t : terms_of(with_differences(link.margin()))) {
      const Floats end(evaluate(t->a, b->value));
      if (end.defined() && !horizon.knows(t->f)) within_reach(t->f, end.lo);
    }
  }
  if (!(b->value < 1'000'000'000'000'000)) uncovered("a walk past 10^15");
  if (statement.in_n)
    return walk(statement, -(-a->value).floor_of_upper(), b->value.floor_of_upper(), horizon);

  const Whole first = a->value.floor_of_upper() + 1, last = b->value.floor_of_lower();
  if (first > last) return show_exactly(statement.links, range, false, horizon);
  show_exactly(statement.links, {range.from, whole_point(first)}, true, horizon);
  walk(statement, first, last, horizon);
  show_exactly(statement.links, {whole_point(last), range.to}, false, horizon);
}

}  // namespace recheck
