#include "algebra.hpp"

#include <algorithm>

#include "outcome.hpp"
#include "taylor.hpp"

namespace recheck {
namespace {

template <typename Key>
void add_to(std::map<Key, Rational>& map, const Key& key, const Rational& q) {
  const auto entry = map.try_emplace(key).first;
  entry->second += q;
  spend(3);
  if (!is_short(entry->second) || map.size() > 3000) uncovered("a statement with so many terms or digits");
  if (entry->second == 0) map.erase(entry);
}

Sum constant_sum(const Rational& q) { return q == 0 ? Sum() : Sum{{Monomial(), q}}; }
Sum atom_sum(std::size_t i) { return {{Monomial{{i, Rational(1)}}, Rational(1)}}; }

// The atom that stands alone in a monomial, to the power 1.
std::optional<std::size_t> lone_atom(const Monomial& m) {
  return m.size() == 1 && m.begin()->second == 1 ? std::optional(m.begin()->first) : std::nullopt;
}

double log_size_of(const Interval& v) {
  const Interval size = recheck::log(abs(v).upper());
  return size.bounded() ? mpfr_get_d(size.lo, MPFR_RNDN) : 0;
}

}  // namespace

Monomial product(Monomial m, const Monomial& other, const Rational& power) {
  for (const auto& [i, exponent] : other) add_to(m, i, Rational(exponent * power));
  return m;
}

Sum sum(Sum s, const Sum& other, const Rational& factor) {
  spend(3 * s.size());
  for (const auto& [m, q] : other) add_to(s, m, Rational(q * factor));
  return s;
}

Algebra::Algebra(const Interval& L) {
  const Interval far = L.bounded() ? L.upper() : max(1'000'000, 4 * min(L, 1'000'000'000'000).lower());
  atoms_.push_back(
      {Atom::Kind::x, {}, 0, recheck::exp(L), recheck::exp(far), mpfr_get_d(far.lo, MPFR_RNDN), false});
}

void Algebra::narrow(const Interval& L) {
  expanded_.clear();
  for (Atom& a : atoms_) a.range = a.kind == Atom::Kind::x ? recheck::exp(L) : value_of(a, &Atom::range);
}

Interval Algebra::value_of(const Atom& a, Interval Atom::*field) const {
  const Interval t = enclose(a.argument, field);
  switch (a.kind) {
    case Atom::Kind::base: return t;
    case Atom::Kind::exp: return recheck::exp(t);
    case Atom::Kind::log: return recheck::log(t);
    case Atom::Kind::abs: return abs(t);
    case Atom::Kind::li: return li_rests(t, 0)[0];
    case Atom::Kind::dawson: return dawson(t);
    case Atom::Kind::zeta: return zeta_series(a.factor)(t, 0)[0];
    default: return a.*field;
  }
}

Interval Algebra::enclose(const Sum& s, Interval Atom::*field) const {
  Interval total = 0;
  for (const auto& [m, q] : s) {
    Interval value(q);
    for (const auto& [i, exponent] : m) value = value * pow(atoms_[i].*field, Interval(exponent));
    total = total + value;
  }
  return total;
}

int Algebra::plain_sign(const Sum& s) const {
  const int sign = s.empty() ? 0 : sgn(s.begin()->second);
  for (const auto& [m, q] : s) {
    if (sgn(q) != sign || !std::ranges::all_of(m, [&](const auto& f) { return atoms_[f.first].positive(); }))
      return 0;
  }
  return sign;
}

// An atom under a root is at least 0 wherever the sum is defined.
bool Algebra::plainly_at_least_zero(const Sum& s) const {
  const auto fits = [&](const Monomial::value_type& factor) {
    const Atom& a = atoms_[factor.first];
    return a.positive() || a.kind == Atom::Kind::abs || !is_whole(factor.second) ||
           is_whole(factor.second / 2);
  };
  return std::ranges::all_of(
      s, [&](const auto& t) { return t.second > 0 && std::ranges::all_of(t.first, fits); });
}

Sum Algebra::applied(Atom::Kind kind, const Sum& argument, const std::string& name, const Interval& value) {
  const auto key = std::tuple(kind, name, argument);
  if (const auto found = numbers_.find(key); found != numbers_.end()) return atom_sum(found->second);
  Atom a{kind, argument, kind == Atom::Kind::zeta ? Rational(name) : Rational(0), value, value};
  for (const auto& [m, q] : argument) {
    for (const auto& factor : m) {
      a.constant = a.constant && atoms_[factor.first].constant;
      a.loose = a.loose || atoms_[factor.first].loose;
    }
  }
  a.range = value_of(a, &Atom::range);
  a.sample = a.constant ? a.range : value_of(a, &Atom::sample);
  a.log_size = log_size_of(a.sample);
  atoms_.push_back(a);
  return atom_sum(numbers_[key] = atoms_.size() - 1);
}

Sum Algebra::loose(const Interval& range) {
  atoms_.push_back({Atom::Kind::leaf, {}, 0, range, range, 0, true, true});
  return atom_sum(atoms_.size() - 1);
}

// The whole part of a factor's exponent goes into the coefficient.
Sum Algebra::single(Monomial m, Rational q) const {
  for (auto& [i, exponent] : m) {
    if (atoms_[i].kind != Atom::Kind::factor || (sgn(exponent) > 0 && exponent < 1)) continue;
    const Rational whole(floor_of(exponent));
    if (abs(whole) * atoms_[i].log_size > 10'000) continue;
    if (const auto moved = exact_power(atoms_[i].factor, whole)) {
      q *= *moved;
      exponent -= whole;
    }
  }
  std::erase_if(m, [](const auto& factor) { return factor.second == 0; });
  return q == 0 ? Sum() : Sum{{m, q}};
}

Sum Algebra::times(const Sum& a, const Sum& b) const {
  Sum result;
  for (const auto& [m, p] : a) {
    for (const auto& [n, q] : b) {
      spend(5 * m.size());
      for (const auto& [both, r] : single(product(m, n), p * q)) add_to(result, both, r);
    }
  }
  return result;
}

// Into its primes below 10^4, and what they leave.
Monomial Algebra::factors_of(const Rational& q) {
  Monomial m;
  const auto add = [&](const mpz_class& n, long exponent) {
    const std::size_t i =
        applied(Atom::Kind::factor, {}, n.get_str(), Interval(Rational(n))).begin()->first.begin()->first;
    atoms_[i].factor = n;
    add_to(m, i, Rational(exponent));
  };
  for (const int sign : {1, -1}) {
    mpz_class n = sign > 0 ? q.get_num() : q.get_den();
    for (unsigned long p = 2; p < 10'000 && p * p <= n; p += 1 + p % 2) {
      spend(mpz_size(n.get_mpz_t()) / 32);
      if (mpz_divisible_ui_p(n.get_mpz_t(), p) == 0) continue;
      add(p, sign * static_cast<long>(mpz_remove(n.get_mpz_t(), n.get_mpz_t(), mpz_class(p).get_mpz_t())));
    }
    if (n != 1) add(n, sign);
  }
  return m;
}

Algebra::Factored Algebra::factored(const Sum& s) const {
  if (s.empty()) uncovered("a logarithm or a power of 0");
  const auto size = [&](const Sum::value_type& t) {
    double total = s.size() == 1 ? 0 : log_size_of(Interval(t.second));
    for (const auto& [i, exponent] : t.first) total += exponent.get_d() * atoms_[i].log_size;
    return total;
  };
  std::vector<double> sizes;
  for (const auto& t : s) sizes.push_back(size(t));
  const auto lead = std::next(s.begin(), std::ranges::max_element(sizes) - sizes.begin());
  Monomial m = lead->first;
  std::erase_if(m, [&](const auto& factor) { return !atoms_[factor.first].positive(); });
  const Rational q = abs(lead->second);
  return {q, m, times(s, single(product({}, m, -1), 1 / q))};
}

Sum Algebra::power(const Sum& s, const Rational& exponent) {
  if (exponent == 1 || (s.empty() && exponent > 0)) return s;
  if (is_whole(exponent) && s.size() == 1) {
    const auto& [m, q] = *s.begin();
    if (const auto raised = exact_power(q, exponent)) return single(product({}, m, exponent), *raised);
  }
  if (is_whole(exponent) && exponent > 1 && exponent <= 4 && s.size() <= (exponent == 2 ? 50 : 8)) {
    return times(s, power(s, exponent - 1));
  }
  auto [q, m, rest] = factored(s);
  if (rest != constant_sum(1)) {
    const bool lone = rest.size() == 1 && rest.begin()->second == 1 && lone_atom(rest.begin()->first);
    m = product(m, (lone ? rest : applied(Atom::Kind::base, rest)).begin()->first);
  }
  return single(product({}, product(m, factors_of(q)), exponent));
}

Sum Algebra::exp(const Sum& s) {
  Sum result = constant_sum(1);
  for (const auto& [m, q] : s) {
    const auto i = lone_atom(m);
    const bool undoes = i && atoms_[*i].kind == Atom::Kind::log;
    result = times(result, power(undoes ? atoms_[*i].argument : applied(Atom::Kind::exp, single(m)), q));
  }
  return result;
}

Sum Algebra::log(const Sum& s) {
  const auto [q, m, rest] = factored(s);
  Sum result = rest == constant_sum(1) ? Sum() : applied(Atom::Kind::log, rest);
  for (const auto& [i, exponent] : product(m, factors_of(q))) {
    const Atom& a = atoms_[i];
    const Sum inside = a.kind == Atom::Kind::base ? a.argument : atom_sum(i);
    result = sum(result, a.kind == Atom::Kind::exp ? a.argument : applied(Atom::Kind::log, inside), exponent);
  }
  return result;
}

Sum Algebra::li(const Sum& s) { return times(s, applied(Atom::Kind::li, log(s))); }

Sum Algebra::expand(const Expr& e) {
  if (e->exact) return constant_sum(*e->exact);
  if (const auto found = expanded_.find(e); found != expanded_.end()) return found->second;
  const Sum s = expand_anew(e);
  return expanded_[e] = s;
}

Sum Algebra::expand_anew(const Expr& e) {
  if (e == variable()) return atom_sum(0);
  if (e->name == "e") return exp(constant_sum(1));
  if (e->op == Op::integral && e->constant) return applied(Atom::Kind::leaf, {}, name_of_tree(e), e->value);
  if (e->op == Op::leaf) return applied(Atom::Kind::leaf, {}, e->name, e->value);
  if (e->has_term || e->op == Op::letter) uncovered("an unknown in this place");
  const Sum a = expand(e->a);
  switch (e->op) {
    case Op::add: return sum(a, expand(e->b));
    case Op::sub: return sum(a, expand(e->b), -1);
    case Op::mul: return times(a, expand(e->b));
    case Op::div: return times(a, power(expand(e->b), -1));
    case Op::neg: return sum({}, a, -1);
    case Op::sqrt: return power(a, Rational(1, 2));
    case Op::exp: return exp(a);
    case Op::log: return log(a);
    case Op::li: return li(a);
    case Op::Li: return sum(li(a), li(constant_sum(2)), -1);
    case Op::dawson: return applied(Atom::Kind::dawson, a);
    case Op::pow:
      if (e->b->exact) return power(a, *e->b->exact);
      if (a.empty() ||
          (plain_sign(a) <= 0 && enclose(a).sign() <= 0 && enclose(factored(a).rest).sign() <= 0))
        uncovered("a power whose base is not plainly positive");
      return exp(times(expand(e->b), log(a)));
    case Op::zeta_rest: return applied(Atom::Kind::zeta, a, e->b->exact->get_str());
    case Op::floor: {
      const Interval whole = floor(enclose(a));
      const Sum last = constant_sum(whole.upper().exact_lower());
      if (!whole.is_point() && a != last) uncovered("a floor that may jump");
      return last;
    }
    case Op::abs: break;
    default: return expand(unfolded(e));
  }
  if (a.empty()) return a;  // what is left is abs
  const auto [q, m, rest] = factored(a);
  const int sign = plain_sign(a) != 0 ? plain_sign(a) : enclose(rest).sign();
  return sign != 0 ? sum({}, a, sign) : times(single(m, q), applied(Atom::Kind::abs, rest));
}

std::optional<int> sign_of_constant(const Expr& e) {
  if (e->exact) return sgn(*e->exact);
  if (e->value.sign() != 0 || e->value.is_zero()) return e->value.sign();
  Algebra algebra(0);
  const Sum s = algebra.expand(e);
  const int sign = algebra.enclose(s).sign();
  if (s.empty() || sign != 0) return sign;
  return algebra.expand(as_fraction(e).first).empty() ? std::optional(0) : std::nullopt;
}

}  // namespace recheck
