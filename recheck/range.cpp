#include "range.hpp"

#include <algorithm>

#include "algebra.hpp"
#include "outcome.hpp"

namespace recheck {
namespace {

std::optional<int> order(const Point& a, const Point& b) {
  if (a.infinite() || b.infinite()) return int{a.infinite()} - int{b.infinite()};
  if (a.x == b.x) return 0;
  if (a.x->value < b.x->value) return -1;
  if (a.x->value > b.x->value) return 1;
  return sign_of_constant(a.x - b.x);
}

}  // namespace

Point::Point(const std::string& text, int least) {
  if (text == "inf") return;
  const Expr e = read_expression(text);
  if (!e->constant || !(e->exact ? *e->exact >= least : e->value >= least)) {
    reject("needs a point to be a constant of at least " + std::to_string(least));
  }
  *this = Point(e);
}

Point Point::root(int k) const { return infinite() ? Point() : Point(pow(x, number(Rational(1, k)))); }

bool operator<=(const Point& a, const Point& b) { return order(a, b).value_or(1) <= 0; }
bool operator<(const Point& a, const Point& b) { return order(a, b).value_or(1) < 0; }

Range read_range(const std::string& from, const std::string& to, int least) {
  Range range{Point(from, least), Point(to, least)};
  require(!range.from.infinite() && range.from <= range.to, "a finite `from` that is at most `to`");
  return range;
}

bool cover(std::vector<const Range*> parts, const Range& whole) {
  spend(10 * parts.size());
  // The order only helps to find a cover. The comparisons below are what shows it.
  std::stable_sort(parts.begin(), parts.end(), [](const Range* a, const Range* b) {
    return mpfr_less_p(a->from.x->value.lo, b->from.x->value.lo) != 0;
  });
  const Point* reached = &whole.from;
  for (const Range* part : parts) {
    if (!part->contains(*reached)) continue;
    reached = &part->to;
    if (whole.to <= *reached) return true;
  }
  return false;
}

}  // namespace recheck
