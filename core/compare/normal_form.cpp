#include "core/compare/normal_form.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/base/errors.hpp"
#include "core/compare/cell.hpp"

namespace pntcert::symbolic {
namespace {

constexpr long largest_expanded_power = 16;

Ball far_out() { return pow(Ball(2), 56); }

Rational constant_term(const Sum& a) { return a.contains({}) ? a.at({}) : Rational(0); }

bool is_rational(const Quotient& a) {
  return a.bottom == constant(1) && a.top == constant(constant_term(a.top));
}

}  // namespace

Quotient NormalForm::of(const Expr& expr) {
  require(!expr.has_primes(), "a prime-counting function is left in the comparison");
  switch (expr.op()) {
    case Op::number: return {constant(expr.value())};
    case Op::x: return {algebra_.iterated_log(0)};
    case Op::e: return {exponential(constant(1))};
    case Op::pi: return {algebra_.atom({Kind::pi})};
    case Op::letter: return {algebra_.atom({Kind::deviation})};
    default: break;
  }
  const Quotient a = of(expr[0]);
  const Quotient b = expr.operands().size() > 1 ? of(expr[1]) : Quotient{};
  switch (expr.op()) {
    case Op::add: return add(a, b);
    case Op::subtract: return add(a, {-b.top, b.bottom});
    case Op::multiply: return multiply(a, b);
    case Op::divide: return multiply(a, reciprocal(b));
    case Op::negate: return {-a.top, a.bottom};
    case Op::sqrt: return power(a, Rational(1, 2));
    case Op::power:
      if (is_rational(b)) return power(a, constant_term(b.top));
      return {exponential(algebra_.product(flatten(b), logarithm(flatten(a))))};
    case Op::abs: return {absolute(a.top), absolute(a.bottom)};
    case Op::log: return {logarithm(flatten(a))};
    case Op::exp: return {exponential(flatten(a))};
    case Op::li: return {li(flatten(a))};
    case Op::Li: return {li(flatten(a)) - li(constant(2))};
    case Op::dawson: return {algebra_.atom({Kind::dawson, flatten(a)})};
    default: throw Refusal("the comparison does not know " + quoted_text(expr.name()));
  }
}

Quotient NormalForm::add(const Quotient& a, const Quotient& b) {
  algebra_.spend(static_cast<long>(a.top.size() + b.top.size()));
  if (a.bottom == b.bottom) return {a.top + b.top, a.bottom};
  return {algebra_.product(a.top, b.bottom) + algebra_.product(b.top, a.bottom),
          algebra_.product(a.bottom, b.bottom)};
}

Quotient NormalForm::multiply(const Quotient& a, const Quotient& b) {
  return {algebra_.product(a.top, b.top), algebra_.product(a.bottom, b.bottom)};
}

Quotient NormalForm::reciprocal(const Quotient& a) {
  require(!a.top.empty(), "the statement divides by zero");
  if (!is_positive_term(a.top)) nonzero_.insert(a.top);
  if (a.top.size() > 1) return {a.bottom, a.top};
  const auto& [monomial, coefficient] = *a.top.begin();
  return {algebra_.product(a.bottom, {{pow(monomial, -1), 1 / coefficient}})};
}

Quotient NormalForm::power(const Quotient& base, const Rational& exponent) {
  if (base.top.empty() && exponent > 0) return base;
  const std::optional<long> whole = exponent.to_long();
  const bool plain = is_positive_term(base.top) && base.bottom == constant(1);
  if (plain || !whole || std::labs(*whole) > largest_expanded_power)
    return {real_power(flatten(base), exponent)};
  // Like a negative power, the power 0 needs a base other than 0.
  const Quotient factor = *whole > 0 ? base : reciprocal(base);
  Quotient result{constant(1)};
  for (long i = 0; i < std::labs(*whole); ++i) result = multiply(result, factor);
  return result;
}

Sum NormalForm::flatten(const Quotient& a) {
  if (a.bottom == constant(1)) return a.top;
  const auto [leader, rest] = factor(a.bottom);
  return algebra_.product(a.top,
                          reciprocal({algebra_.product(leader, algebra_.atom({Kind::group, rest}))}).top);
}

NormalForm::Factored NormalForm::factor(const Sum& a) {
  Cell far = Cell::at(algebra_, far_out());
  Monomial leader;
  std::optional<Ball> largest;
  for (const auto& term : a) {
    const Ball size = far.log_value(term.first).middle();
    if (largest && !certainly_gt(size, *largest)) continue;
    leader = algebra_.smooth_part(term.first);
    largest = size;
  }
  return {{{leader, 1}}, algebra_.product(a, {{pow(leader, -1), 1}})};
}

// Where u is small, f(1 + u) is best written f(1) + u * slope, so that f(1) can cancel.
bool NormalForm::is_small(const Sum& a) {
  return certainly_lt(2 * abs(Cell::at(algebra_, start_).enclose(a)), 1);
}

bool NormalForm::is_positive_term(const Sum& a) const {
  const auto positive = [&](const auto& factor) { return algebra_[factor.first].is_positive(); };
  return a.size() == 1 && a.begin()->second > 0 && std::ranges::all_of(a.begin()->first, positive);
}

Sum NormalForm::real_power(const Sum& a, const Rational& exponent) {
  const auto raised = [&](const Sum& term, const Rational& p) {
    return Sum{{pow(term.begin()->first, p), 1}};
  };
  if (is_positive_term(a)) {
    const Rational& c = a.begin()->second;
    algebra_.spend(1 + c.bits() / 16);
    if (const std::optional<Rational> exact = exact_power(c, exponent)) {
      return algebra_.product(constant(*exact), raised(a, exponent));
    }
    // One atom serves c and 1/c, so that sqrt(L/R) and sqrt(L)/sqrt(R) are the same.
    const Sum base = algebra_.atom({Kind::base, constant(c > 1 ? c : 1 / c)});
    return algebra_.product(raised(base, c > 1 ? exponent : -exponent), raised(a, exponent));
  }
  positive_.insert(a);
  const auto [leader, rest] = factor(a);
  if (const Rational c = constant_term(rest); c > 0) {
    const Sum u = algebra_.product(rest, constant(1 / c)) - constant(1);
    if (is_small(u)) {
      const Sum near_one = constant(1) + algebra_.product(u, algebra_.atom({Kind::power_slope, u, exponent}));
      return algebra_.product(real_power(algebra_.product(leader, constant(c)), exponent), near_one);
    }
  }
  return algebra_.product(raised(leader, exponent), raised(algebra_.atom({Kind::base, rest}), exponent));
}

Sum NormalForm::logarithm(const Sum& a) {
  if (is_positive_term(a)) {
    const auto& [monomial, c] = *a.begin();
    Sum total = c == 1 ? Sum{} : algebra_.atom({Kind::log, constant(c)});
    for (const auto& [number, exponent] : monomial) {
      Sum logarithm_of_atom = algebra_[number].argument;
      if (number < deepest_log) {
        logarithm_of_atom = algebra_.iterated_log(number + 1);
      } else if (algebra_[number].kind != Kind::exponential) {
        logarithm_of_atom = algebra_.atom({Kind::log, {{{{number, 1}}, 1}}});
      }
      total = std::move(total) + algebra_.product(constant(exponent), logarithm_of_atom);
    }
    return total;
  }
  positive_.insert(a);
  const auto [leader, rest] = factor(a);
  if (const Rational c = constant_term(rest); c > 0) {
    const Sum u = algebra_.product(rest, constant(1 / c)) - constant(1);
    if (is_small(u)) {
      return logarithm(algebra_.product(leader, constant(c))) +
             algebra_.product(u, algebra_.atom({Kind::log_slope, u}));
    }
  }
  return logarithm(leader) + algebra_.atom({Kind::log, rest});
}

Sum NormalForm::exponential(const Sum& a) {
  Cell far = Cell::at(algebra_, far_out());
  Monomial result;
  Sum fading;
  for (const auto& [monomial, coefficient] : a) {
    const bool is_log = monomial.size() == 1 && monomial[0].second == 1 && monomial[0].first >= 1 &&
                        monomial[0].first <= deepest_log;
    if (is_log) {
      result = result * Monomial{{monomial[0].first - 1, coefficient}};
    } else if (certainly_lt(far.log_value(monomial), 0) && is_small({{monomial, coefficient}})) {
      fading[monomial] = coefficient;
    } else {
      result = result * pow(algebra_.atom({Kind::exponential, {{monomial, 1}}}).begin()->first, coefficient);
    }
  }
  if (fading.empty()) return {{result, 1}};
  return algebra_.product({{result, 1}},
                          constant(1) + algebra_.product(fading, algebra_.atom({Kind::exp_slope, fading})));
}

Sum NormalForm::absolute(const Sum& a) {
  if (a.empty() || is_positive_term(a)) return a;
  if (is_positive_term(-a)) return -a;
  const auto [leader, rest] = factor(a);
  return algebra_.product(leader, algebra_.atom({Kind::abs, rest}));
}

Sum NormalForm::li(const Sum& a) {
  const Monomial monomial = a.size() == 1 && a.begin()->second == 1 ? a.begin()->first : Monomial{};
  if (monomial.size() != 1 || monomial[0].first != 0 || monomial[0].second <= 0) {
    if (a != constant(2)) positive_.insert(a - constant(1));
    return algebra_.atom({Kind::li, a});
  }
  const Rational& p = monomial[0].second;
  algebra_.spend(algebra_.li_terms() * (1 + p.bits()));
  Sum series;
  Rational coefficient = 1 / p;
  for (long k = 0; k < algebra_.li_terms(); ++k) {
    series[{{0, p}, {1, -k - 1}}] = coefficient;
    coefficient = coefficient * (k + 1) / p;
  }
  const Sum last{{{{0, p}, {1, -algebra_.li_terms() - 1}}, coefficient}};
  return std::move(series) + algebra_.product(last, algebra_.atom({Kind::li_remainder, {}, p}));
}

}  // namespace pntcert::symbolic
