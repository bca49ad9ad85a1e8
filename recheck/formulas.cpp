#include "formulas.hpp"

#include <algorithm>

#include "outcome.hpp"
#include "positive.hpp"

namespace recheck {
namespace {

// The values of a formula in sigma on [1 - delta, 1].
Interval on_strip(const Expr& f, const Interval& delta) {
  Interval all;
  for (int i = 0; i < 16; ++i) {
    Values known{{letter("sigma"), 1 - delta * hull(i, i + 1) / 16}};
    const Interval value = evaluate(f, known);
    require(value.bounded(), "a count that is defined near sigma = 1");
    all = i == 0 ? value : hull(all, value);
  }
  return all;
}

}  // namespace

bool is_exact_formula(const Expr& e) {
  return e->exact && std::ranges::all_of(parts_of(e), [](const Expr& part) {
           const Op op = part->op;
           return part->exact && (op == Op::leaf || op == Op::add || op == Op::sub || op == Op::mul ||
                                  op == Op::div || op == Op::neg);
         });
}

Expr strictly(const Expr& formula) {
  return rewrite(formula, [](const Expr& part) -> Expr {
    if (part->op == Op::sqrt) return exp(log(strictly(part->a)) / number(2));
    return part->op == Op::pow ? exp(strictly(part->b) * log(strictly(part->a))) : nullptr;
  });
}

// Most steps ask about the same few regions, so each is first tried once on a very long stretch.
void show_convex(const Expr& width, const Range& heights, const Rational& a, const Rational& b) {
  const Expr eta = substitute(width, letter("u"), variable());
  const auto show_on = [&](const Range& u) {
    const Expr curvature = derivative(derivative(eta));
    show_defined(strictly(eta), u);
    show_defined(curvature, u);
    show_positive(curvature, false, u);
  };
  static std::map<Expr, std::optional<Range>> known;
  if (!known.contains(width)) {
    const Point start(number(max(heights.from.L, 10).exact_lower()));
    const Range stretch{start, Point(number(1'000'000'000'000'000L))};
    known[width] =
        start < stretch.to && passes([&] { show_on(stretch); }) ? std::optional(stretch) : std::nullopt;
  }
  const Range wanted{Point(number(a)), Point(number(b))};
  if (known[width] && known[width]->contains(wanted)) return;
  try {
    show_on(wanted);
  } catch (const Stop& stop) {
    throw Stop(stop.status, std::string("needs regions that are defined and convex: ") + stop.what());
  }
}

Shape shape_of(const Expr& width) {
  const char* const form = "a main region that is a monomial";
  if (is_exact_formula(width)) {
    require(*width->exact > 0, form);
    return {*width->exact, 0, 0};
  }
  if (width->op == Op::mul || width->op == Op::div) {
    const Shape s = shape_of(width->a), t = shape_of(width->b);
    return width->op == Op::mul ? Shape{s.k * t.k, s.p + t.p, s.q + t.q}
                                : Shape{s.k / t.k, s.p - t.p, s.q - t.q};
  }
  const bool raised = width->op == Op::pow;
  const Expr u = letter("u"), base = raised ? width->a : width;
  require((base == u || base == log(u)) && (!raised || is_exact_formula(width->b)), form);
  const Rational power = raised ? *width->b->exact : 1;
  return base == u ? Shape{1, -power, 0} : Shape{1, 0, -power};
}

Growth growth_of(const Expr& count, const Interval& delta, const Interval& least) {
  const char* const form = "a count whose growth the rule can read";
  const Expr T = letter("T"), sigma = letter("sigma");
  const auto of = [&](const Expr& part) { return growth_of(part, delta, least); };
  if (!holds(count, T)) return {abs(on_strip(strictly(count), delta)).upper(), 0, 0};
  if (count == log(T)) return {1, 0, 1};
  if (count->op == Op::pow) {
    const Expr &f = count->b, at_1 = substitute(f, sigma, number(1));
    require((count->a == T || count->a == log(T)) && is_exact_formula(at_1), form);
    on_strip(strictly(f), delta);
    const Interval rate = max(0, -on_strip(derivative(f, sigma), delta));
    if (count->a != T) return {1, rate * log(least) / least, *at_1->exact};
    require(*at_1->exact <= 0, form);
    return {1, rate, 0};
  }
  if (count->op == Op::div) {
    require(!holds(count->b, T), form);
    return of(count->a * (number(1) / count->b));
  }
  require(count->op == Op::add || count->op == Op::sub || count->op == Op::mul, form);
  const Growth X = of(count->a), Y = of(count->b);
  if (count->op == Op::mul) return {X.C * Y.C, X.a + Y.a, X.b + Y.b};
  return {X.C + Y.C, max(X.a, Y.a), std::max(X.b, Y.b)};
}

}  // namespace recheck
