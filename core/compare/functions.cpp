// The part of the normal form that takes powers, log, exp, abs and the special functions of a Sum.
#include <algorithm>
#include <cmath>

#include "core/base/errors.hpp"
#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::symbolic {
namespace {

// An expansion at infinity has at most this many terms at order 1, where they are single monomials. It serves
// for a t of several terms from the second number on.
constexpr double longest_plain_expansion = 20;
constexpr long least_expanded_t = 2;

// The monomial of a Sum of one term, to a power.
Sum raised(const Sum& term, const Rational& exponent) { return {{pow(term.begin()->first, exponent), 1}}; }

// The number of the atom that a monomial is, if it is one atom to the power 1.
std::optional<std::size_t> lone_atom(const Monomial& monomial) {
  return monomial.size() == 1 && monomial[0].second == 1 ? std::optional(monomial[0].first) : std::nullopt;
}

// c as a product of powers of small primes, times at most one other factor.
std::vector<std::pair<Rational, Rational>> small_factors(const Rational& c, Algebra& algebra) {
  std::vector<std::pair<Rational, Rational>> factors;
  Rational rest = c;
  algebra.spend(c.bits());
  for (unsigned long p = 2; p < 10'000 && rest != 1; ++p) {
    if (const long exponent = remove_factor(rest, p)) factors.emplace_back(p, exponent);
  }
  if (rest != 1) factors.emplace_back(rest > 1 ? rest : 1 / rest, rest > 1 ? 1 : -1);
  return factors;
}

}  // namespace

// (c m)^p = c^p m^p, for c > 0 and a monomial m of positive atoms.
Sum NormalForm::power_of_term(const Sum& term, const Rational& exponent) {
  const Rational& c = term.begin()->second;
  Sum result = raised(term, exponent);
  algebra_.spend(1 + c.bits() / 16);
  if (const std::optional<Rational> exact = exact_power(c, exponent))
    return algebra_.product(constant(*exact), result);
  // c^p = (1/c)^-p. One atom serves both, so that sqrt(L/R) and sqrt(L)/sqrt(R) are the same.
  const Sum base = algebra_.atom({Kind::base, constant(c > 1 ? c : 1 / c)});
  return algebra_.product(raised(base, c > 1 ? exponent : -exponent), result);
}

Sum NormalForm::real_power(const Sum& a, const Rational& exponent) {
  if (is_positive_term(a)) return power_of_term(a, exponent);
  positive_.insert(a);
  // (lead (1 + u))^p = lead^p (1 + u)^p.
  if (const std::optional<NearLead> near = near_lead(a)) {
    const Sum near_one = taylor(Kind::power_remainder, near->u, exponent);
    return algebra_.product(power_of_term(near->lead, exponent), near_one);
  }
  // (leader rest)^p = leader^p rest^p, where the rest is positive because a is.
  const auto [leader, rest] = factor(a);
  return algebra_.product(raised(leader, exponent), raised(algebra_.atom({Kind::base, rest}), exponent));
}

// log(c a^p b^q ...) = log c + p log a + q log b + ..., for c > 0 and positive atoms.
Sum NormalForm::logarithm_of_term(const Sum& term) {
  const auto& [monomial, c] = *term.begin();
  Sum total;
  const auto add = [&](const Rational& exponent, const Sum& logarithm) {
    total = std::move(total) + algebra_.product(constant(exponent), logarithm);
  };
  // The logarithms of the primes of c show ties, but those of a fraction cancel, which widens enclosures.
  if (is_deep() && (monomial.empty() || c.is_integer())) {
    for (const auto& [factor, exponent] : small_factors(c, algebra_))
      add(exponent, algebra_.atom({Kind::log, constant(factor)}));
  } else if (c != 1) {
    total = algebra_.atom({Kind::log, constant(c)});
  }
  for (const auto& [number, exponent] : monomial) {
    const Atom& atom = algebra_[number];
    if (number < deepest_log) {
      add(exponent, sum_of_atom(number + 1));  // the logarithm of x is L, of L is log L, and so on
      log_depth_ = std::max(log_depth_, number + 1);
    } else if (atom.kind == Kind::exponential) {
      add(exponent, atom.argument);  // log exp(u) = u
    } else if (is_deep() && atom.kind == Kind::base && is_positive_term(atom.argument)) {
      add(exponent, logarithm_of_term(atom.argument));  // a base is its argument
    } else {
      add(exponent, algebra_.atom({Kind::log, sum_of_atom(number)}));
    }
  }
  return total;
}

Sum NormalForm::logarithm(const Sum& a) {
  if (is_positive_term(a)) return logarithm_of_term(a);
  positive_.insert(a);
  // log(lead (1 + u)) = log(lead) + log(1 + u).
  if (const std::optional<NearLead> near = near_lead(a))
    return logarithm_of_term(near->lead) + taylor(Kind::log_remainder, near->u);
  // log(leader rest) = log(leader) + log(rest), where the rest is positive because a is.
  const auto [leader, rest] = factor(a);
  return logarithm_of_term(leader) + algebra_.atom({Kind::log, rest});
}

// exp(c m + c' m' + ...) = exp(m)^c exp(m')^c' ...
Sum NormalForm::exponential(const Sum& a) {
  Sum result = constant(1);
  Sum fading;
  for (const auto& [monomial, c] : a) {
    const std::optional<std::size_t> number = lone_atom(monomial);
    if (number && is_logarithm_of_x(*number)) {
      // exp(c L) = x^c, exp(c log L) = L^c, and so on.
      result = algebra_.product(result, raised(sum_of_atom(*number - 1), c));
    } else if (number && is_deep() && algebra_[*number].kind == Kind::log &&
               is_positive_term(algebra_[*number].argument)) {
      // exp(c log v) = v^c.
      result = algebra_.product(result, power_of_term(algebra_[*number].argument, c));
    } else if (fades(monomial) && is_small({{monomial, c}})) {
      fading[monomial] = c;
    } else {
      result = algebra_.product(result, raised(algebra_.atom({Kind::exponential, {{monomial, 1}}}), c));
    }
  }
  return fading.empty() ? result : algebra_.product(result, taylor(Kind::exp_remainder, fading));
}

Sum NormalForm::absolute(const Sum& a) {
  if (a.empty() || is_positive_term(a)) return a;
  if (is_positive_term(-a)) return -a;
  // |leader rest| = leader |rest|, as a smooth monomial is positive.
  const auto [leader, rest] = factor(a);
  return algebra_.product(leader, algebra_.atom({.kind = Kind::call, .argument = rest, .op = Op::abs}));
}

Sum NormalForm::call(const Expr& expr) {
  // Li(u) and li(u) - li(2) must be the same.
  if (expr.op() == Op::Li) return of(Expr::make(Op::li, {expr[0]}) - Expr::make(Op::li, {2})).top;
  if (const std::optional<Rational> exact = exact_value(expr)) return constant(*exact);
  require_defined(expr);
  if (std::optional<Sum> series = at_infinity(expr)) return *series;
  const Sum a = flatten(of(expr[0]));
  const std::optional<Rational> second = exact_value(expr.second());
  require(second.has_value(), "a second argument must be a fraction", Cause::unsupported);
  return algebra_.atom({.kind = Kind::call, .argument = a, .parameter = *second, .op = expr.op()});
}

// The identity of Expansion. It needs t > 0, which real_power records.
std::optional<Sum> NormalForm::at_infinity(const Expr& expr) {
  const Expansion* expansion = operator_of(expr.op()).expansion;
  if (expansion == nullptr || algebra_.is_constant(flatten(of(expr[0])))) return std::nullopt;
  const Expansion::Form form = expansion->form(expr[0]);
  const Sum t = flatten(of(form.t));
  const auto [series, is_new] = series_.try_emplace({expansion, t});
  if (is_new) {
    const Ball first_t = Cell::at(algebra_, start_).enclose(t);
    if (is_positive_term(t) || (is_deep() && certainly_gt(first_t, least_expanded_t))) {
      const double most = is_deep() ? 2 * static_cast<double>(algebra_.order()) + 2 : longest_plain_expansion;
      const double guess = expansion->best_length(first_t.approximate());
      const long n = guess > 0 ? std::lround(std::min(guess, most)) : 0;
      const Sum rho =
          algebra_.atom({.kind = Kind::far_remainder, .argument = t, .parameter = n, .op = expr.op()});
      Sum total;
      for (long k = 0; k <= n; ++k) {
        const Sum term = algebra_.product(constant(expansion->coefficient(k)),
                                          real_power(t, -expansion->first - expansion->step * k));
        total = std::move(total) + (k < n ? term : algebra_.product(term, rho));
      }
      series->second = std::move(total);
    }
  }
  if (series->second.empty()) return std::nullopt;
  return flatten(of(form.offset)) + algebra_.product(flatten(of(form.factor)), series->second);
}

}  // namespace pntcert::symbolic
