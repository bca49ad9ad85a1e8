// The part of the normal form that takes powers, log, exp, abs and li of a Sum.
#include <algorithm>
#include <cmath>

#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"

namespace pntcert::symbolic {
namespace {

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
      add(exponent, algebra_.iterated_log(number + 1));  // the logarithm of x is L, of L is log L, and so on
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
  return algebra_.product(leader, algebra_.atom({Kind::abs, rest}));
}

// With t = log a > 0, li(a) = a (0!/t + 1!/t^2 + ... + (n-1)!/t^n + rho n!/t^(n+1)), which defines rho.
Sum NormalForm::li(const Sum& a) {
  const Monomial monomial = a.size() == 1 && a.begin()->second == 1 ? a.begin()->first : Monomial{};
  const bool is_power_of_x = monomial.size() == 1 && monomial[0].first == atom_x && monomial[0].second > 0;
  const Ball first_t =
      is_deep() && !algebra_.is_constant(a) ? log(Cell::at(algebra_, start_).enclose(a)) : Ball(0);
  if (!is_power_of_x && !certainly_gt(first_t, 2)) {
    if (a != constant(2)) positive_.insert(a - constant(1));
    return algebra_.atom({Kind::li, a});
  }
  // The series is most accurate near t terms, and any number of terms is valid.
  const double most = is_deep() ? 2 * static_cast<double>(algebra_.order()) + 2 : 20;
  const double guess = (is_deep() ? first_t : start_).approximate() / 2 - 1;
  const long n = guess > 0 ? std::lround(std::min(guess, most)) : 0;
  const Sum t = logarithm(a);
  // A power of a single term is the product of the one before and the first.
  const Sum inverse = real_power(t, -1);
  Sum series;
  Sum power = inverse;
  Rational factorial = 1;
  for (long k = 1; k <= n; factorial = factorial * k++) {
    series = std::move(series) + algebra_.product(constant(factorial), power);
    power = inverse.size() == 1 ? algebra_.product(power, inverse) : real_power(t, -k - 1);
  }
  const Sum rest = algebra_.product(constant(factorial), algebra_.atom({Kind::li_remainder, t, n}));
  return algebra_.product(a, std::move(series) + algebra_.product(power, rest));
}

}  // namespace pntcert::symbolic
