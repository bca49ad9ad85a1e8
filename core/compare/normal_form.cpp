#include "core/compare/normal_form.hpp"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "core/base/errors.hpp"

namespace pntcert::symbolic {
namespace {

constexpr long largest_expanded_power = 16;

Rational constant_term(const Sum& a) { return a.contains({}) ? a.at({}) : Rational(0); }

bool is_rational(const Quotient& a) { return is_one(a.bottom) && a.top == constant(constant_term(a.top)); }

// Adds the parts that +, - and the sign join, and how often each is taken.
void split(const Expr& expr, int sign, std::vector<std::pair<Expr, int>>& parts) {
  if (expr.op() == Op::negate) return split(expr[0], -sign, parts);
  if (expr.op() == Op::add || expr.op() == Op::subtract) {
    split(expr[0], sign, parts);
    return split(expr[1], expr.op() == Op::add ? sign : -sign, parts);
  }
  const auto same =
      std::ranges::find_if(parts, [&](const auto& part) { return same_tree(part.first, expr); });
  if (same == parts.end()) {
    parts.emplace_back(expr, sign);
  } else {
    same->second += sign;
  }
}

}  // namespace

const Quotient& NormalForm::of(const Expr& expr) {
  auto found = forms_.find(expr.identity());
  if (found == forms_.end()) found = forms_.try_emplace(expr.identity(), expr, find(expr)).first;
  return found->second.second;
}

void NormalForm::forget() {
  forms_.clear();
  series_.clear();
  positive_.clear();
  nonzero_.clear();
  log_depth_ = 1;
}

Quotient NormalForm::find(const Expr& expr) {
  const auto number_for = [&](const std::string& name) {
    return letters_.emplace(name, letters_.size()).first->second;
  };
  switch (expr.op()) {
    case Op::number: return {constant(expr.value())};
    case Op::x: return {sum_of_atom(atom_x)};
    case Op::e: return {exponential(constant(1))};
    case Op::pi: return {algebra_.atom({Kind::pi})};
    case Op::constant:
      return {algebra_.atom(
          {Kind::named, {}, std::ranges::find(constant_names, expr.name()) - constant_names.begin()})};
    case Op::letter: return {algebra_.atom({Kind::unknown, {}, number_for(expr.name())})};
    case Op::deviation: return {algebra_.atom({Kind::deviation, {}, number_for(expr.name())})};
    case Op::add:
    case Op::subtract:
    case Op::negate: return signed_sum(expr);
    default: break;
  }
  if (!is_operator(expr.op()))
    throw Refusal("the comparison does not know " + quoted_text(expr.name()), Cause::unsupported);
  const Quotient& a = of(expr[0]);
  const Quotient& b = of(expr.operands().back());
  switch (expr.op()) {
    case Op::multiply: return multiply(a, b);
    case Op::divide: return multiply(a, reciprocal(b));
    case Op::sqrt: return power(a, Rational(1, 2));
    case Op::power:
      if (is_rational(b)) return power(a, constant_term(b.top));
      // a^b = exp(b log a), for a > 0.
      return {exponential(algebra_.product(flatten(b), logarithm(flatten(a))))};
    case Op::abs: return {absolute(a.top), absolute(a.bottom)};
    case Op::log: return {logarithm(flatten(a))};
    case Op::exp: return {exponential(flatten(a))};
    default: break;
  }
  if (operator_of(expr.op()).branches == nullptr) return {call(expr)};
  // The larger of u and v is (u + v + |u - v|)/2, and the smaller has the other sign.
  const auto [is_larger, both] = operator_of(expr.op()).branches(expr[0], expr.second());
  return of((both[0] + both[1] + (is_larger ? 1 : -1) * abs(both[0] - both[1])) / 2);
}

// Equal parts cancel before they are expanded. Then a/b + c/b = (a + c)/b, and a/b + c/d = (a d + c b)/(b d).
Quotient NormalForm::signed_sum(const Expr& expr) {
  std::vector<std::pair<Expr, int>> parts;
  split(expr, 1, parts);
  std::map<Sum, Sum> tops;
  for (const auto& [part, times] : parts) {
    if (times == 0) {
      require_defined(part);
      continue;
    }
    const Quotient& form = of(part);
    algebra_.spend(std::ssize(form.top));
    Sum& top = tops[form.bottom];
    top = std::move(top) + (times == 1 ? form.top : algebra_.product(form.top, constant(times)));
  }
  Quotient total;
  for (auto& [bottom, top] : tops) {
    if (top.empty()) continue;
    total = total.top.empty()
                ? Quotient{std::move(top), bottom}
                : Quotient{algebra_.product(total.top, bottom) + algebra_.product(top, total.bottom),
                           algebra_.product(total.bottom, bottom)};
  }
  return total;
}

// Records the conditions of an expression whose value is not needed.
void NormalForm::require_defined(const Expr& expr) {
  if (!is_operator(expr.op()) || expr.op() <= Op::sqrt) {
    of(expr);
    return;
  }
  for (const Expr& operand : expr.operands()) of(operand);
  const auto domain = operator_of(expr.op()).domain;
  if (domain == nullptr) return;
  for (const auto& [part, need] : domain(expr[0], expr.second())) {
    const Sum sum = flatten(of(part));
    if (!is_positive_term(sum)) (need == Condition::Need::nonzero ? nonzero_ : positive_).insert(sum);
  }
}

Quotient NormalForm::multiply(const Quotient& a, const Quotient& b) {
  if (is_one(b.bottom)) return {algebra_.product(a.top, b.top), a.bottom};
  return {algebra_.product(a.top, b.top), algebra_.product(a.bottom, b.bottom)};
}

// 1/(a/b) = b/a for a other than 0, and 1/(c m) = (1/c) m^-1 for a single term.
Quotient NormalForm::reciprocal(const Quotient& a) {
  require(!a.top.empty(), "the statement divides by zero", Cause::undefined);
  if (!is_positive_term(a.top)) nonzero_.insert(a.top);
  if (a.top.size() > 1) return {a.bottom, a.top};
  const auto& [monomial, coefficient] = *a.top.begin();
  return {algebra_.product(a.bottom, {{pow(monomial, -1), 1 / coefficient}})};
}

Quotient NormalForm::power(const Quotient& base, const Rational& exponent) {
  if (base.top.empty() && exponent > 0) return base;  // 0^p = 0
  const std::optional<long> whole = exponent.to_long();
  const bool plain = is_positive_term(base.top) && is_one(base.bottom);
  if (plain || !whole || std::labs(*whole) > largest_expanded_power)
    return {real_power(flatten(base), exponent)};
  // A small whole power is a repeated product. Like a negative power, the power 0 needs a base other than 0.
  const Quotient factor = *whole > 0 ? base : reciprocal(base);
  Quotient result{constant(1)};
  for (long i = 0; i < std::labs(*whole); ++i) result = multiply(result, factor);
  return result;
}

Sum NormalForm::flatten(const Quotient& a) {
  if (is_one(a.bottom)) return a.top;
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
