#include "core/compare/normal_form.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/base/errors.hpp"

namespace pntcert::symbolic {
namespace {

constexpr long largest_expanded_power = 16;

Rational constant_term(const Sum& a) { return a.contains({}) ? a.at({}) : Rational(0); }

bool is_rational(const Quotient& a) {
  return a.bottom == constant(1) && a.top == constant(constant_term(a.top));
}

}  // namespace

Quotient NormalForm::of(const Expr& expr) {
  const auto number_for = [&](const std::string& name) {
    return letters_.emplace(name, letters_.size()).first->second;
  };
  switch (expr.op()) {
    case Op::number: return {constant(expr.value())};
    case Op::x: return {algebra_.iterated_log(atom_x)};
    case Op::e: return {exponential(constant(1))};
    case Op::pi: return {algebra_.atom({Kind::pi})};
    case Op::constant:
      return {algebra_.atom(
          {Kind::named, {}, std::ranges::find(constant_names, expr.name()) - constant_names.begin()})};
    case Op::letter: return {algebra_.atom({Kind::deviation, {}, number_for(expr.name())})};
    case Op::prime:
      require(expr[0].op() == Op::number && expr.function() != PrimeFunction::nth_prime,
              "a prime-counting function is left in the comparison");
      return {algebra_.atom({Kind::unknown, {}, number_for(expr.text())})};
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
      // a^b = exp(b log a), for a > 0.
      return {exponential(algebra_.product(flatten(b), logarithm(flatten(a))))};
    case Op::abs: return {absolute(a.top), absolute(a.bottom)};
    case Op::log: return {logarithm(flatten(a))};
    case Op::exp: return {exponential(flatten(a))};
    case Op::li:
    case Op::Li: {
      const auto [known, is_new] = li_of_.try_emplace(flatten(a));
      if (is_new) known->second = li(known->first);
      return {expr.op() == Op::li ? known->second : known->second - li(constant(2))};
    }
    case Op::dawson: return {algebra_.atom({Kind::dawson, flatten(a)})};
    default: throw Refusal("the comparison does not know " + quoted_text(expr.name()));
  }
}

// a/b + c/b = (a + c)/b, and otherwise a/b + c/d = (a d + c b)/(b d).
Quotient NormalForm::add(const Quotient& a, const Quotient& b) {
  algebra_.spend(static_cast<long>(a.top.size() + b.top.size()));
  if (a.bottom == b.bottom) return {a.top + b.top, a.bottom};
  return {algebra_.product(a.top, b.bottom) + algebra_.product(b.top, a.bottom),
          algebra_.product(a.bottom, b.bottom)};
}

Quotient NormalForm::multiply(const Quotient& a, const Quotient& b) {
  return {algebra_.product(a.top, b.top), algebra_.product(a.bottom, b.bottom)};
}

// 1/(a/b) = b/a for a other than 0, and 1/(c m) = (1/c) m^-1 for a single term.
Quotient NormalForm::reciprocal(const Quotient& a) {
  require(!a.top.empty(), "the statement divides by zero");
  if (!is_positive_term(a.top)) nonzero_.insert(a.top);
  if (a.top.size() > 1) return {a.bottom, a.top};
  const auto& [monomial, coefficient] = *a.top.begin();
  return {algebra_.product(a.bottom, {{pow(monomial, -1), 1 / coefficient}})};
}

Quotient NormalForm::power(const Quotient& base, const Rational& exponent) {
  if (base.top.empty() && exponent > 0) return base;  // 0^p = 0
  const std::optional<long> whole = exponent.to_long();
  const bool plain = is_positive_term(base.top) && base.bottom == constant(1);
  if (plain || !whole || std::labs(*whole) > largest_expanded_power)
    return {real_power(flatten(base), exponent)};
  // A small whole power is a repeated product. Like a negative power, the power 0 needs a base other than 0.
  const Quotient factor = *whole > 0 ? base : reciprocal(base);
  Quotient result{constant(1)};
  for (long i = 0; i < std::labs(*whole); ++i) result = multiply(result, factor);
  return result;
}

Sum NormalForm::flatten(const Quotient& a) {
  if (a.bottom == constant(1)) return a.top;
  // a/b = a b^-1, with b^-1 expanded, or else with b = leader rest and the rest as one atom.
  if (is_deep() && near_lead(a.bottom)) return algebra_.product(a.top, real_power(a.bottom, -1));
  const auto [leader, rest] = factor(a.bottom);
  return algebra_.product(a.top,
                          reciprocal({algebra_.product(leader, algebra_.atom({Kind::group, rest}))}).top);
}

// Whether it is one term, with a positive coefficient and only positive atoms.
bool NormalForm::is_positive_term(const Sum& a) const {
  const auto positive = [&](const auto& factor) { return algebra_[factor.first].is_positive(); };
  return a.size() == 1 && a.begin()->second > 0 && std::ranges::all_of(a.begin()->first, positive);
}

}  // namespace pntcert::symbolic
