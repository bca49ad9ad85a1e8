#include "core/compare/algebra.hpp"

#include <algorithm>

#include "core/base/errors.hpp"

namespace pntcert::symbolic {
namespace {

void add_term(Sum& sum, Monomial monomial, const Rational& coefficient) {
  const auto [place, is_new] = sum.try_emplace(std::move(monomial), coefficient);
  if (is_new) return;
  place->second = place->second + coefficient;
  if (place->second == 0) sum.erase(place);
}

// The cost of arithmetic on a term grows with the length of its numbers.
long cost_of(const Sum& sum) {
  long cost = 0;
  for (const auto& [monomial, coefficient] : sum) {
    cost += 1 + coefficient.bits() / 128;
    for (const auto& [number, exponent] : monomial) cost += 1 + exponent.bits() / 128;
  }
  return cost;
}

}  // namespace

std::vector<Rational> taylor_coefficients(Kind kind, const Rational& p, long degree) {
  std::vector<Rational> c{kind == Kind::log_remainder ? 0 : 1};
  for (long j = 1; j <= degree; ++j) {
    if (kind == Kind::log_remainder) c.push_back(Rational(j % 2 == 1 ? 1 : -1) / j);
    if (kind == Kind::power_remainder) c.push_back(c.back() * (p - (j - 1)) / j);
    if (kind == Kind::exp_remainder) c.push_back(c.back() / j);
  }
  return c;
}

Sum constant(const Rational& value) { return value == 0 ? Sum{} : Sum{{Monomial{}, value}}; }

Monomial operator*(const Monomial& a, const Monomial& b) {
  Monomial result;
  result.reserve(a.size() + b.size());
  auto next = b.begin();
  for (const auto& [number, exponent] : a) {
    for (; next != b.end() && next->first < number; ++next) result.push_back(*next);
    Rational total = next != b.end() && next->first == number ? exponent + (next++)->second : exponent;
    if (total.sign() != 0) result.emplace_back(number, std::move(total));
  }
  result.insert(result.end(), next, b.end());
  return result;
}

Monomial pow(Monomial a, const Rational& exponent) {
  if (exponent == 0) return {};
  for (auto& factor : a) factor.second = factor.second * exponent;
  return a;
}

Sum operator-(Sum a) {
  for (auto& term : a) term.second = -term.second;
  return a;
}

Sum operator+(Sum a, const Sum& b) {
  for (const auto& [monomial, coefficient] : b) add_term(a, monomial, coefficient);
  return a;
}

Sum operator-(Sum a, const Sum& b) { return std::move(a) + -b; }

Algebra::Algebra(long order, long budget) : order_(order), budget_(budget) {
  for (std::size_t depth = 0; depth <= deepest_log; ++depth) {
    entries_.push_back({{Kind::iterated_log}, false, true});
  }
}

Sum Algebra::atom(const Atom& atom) {
  spend(1 + cost_of(atom.argument));
  const auto [place, is_new] = numbers_.try_emplace(atom, entries_.size());
  if (is_new) {
    const bool constant = atom.kind != Kind::deviation && is_constant(atom.argument);
    bool smooth = atom.kind == Kind::exponential;
    for (const auto& term : atom.argument) {
      for (const auto& [number, exponent] : term.first) {
        smooth = smooth && (is_constant(number) || is_smooth(number));
      }
    }
    entries_.push_back({atom, constant, smooth && !constant});
  }
  return sum_of_atom(place->second);
}

Sum Algebra::product(const Sum& a, const Sum& b) {
  spend(cost_of(a) * static_cast<long>(b.size()) + cost_of(b) * static_cast<long>(a.size()));
  Sum result;
  for (const auto& [left, p] : a) {
    for (const auto& [right, q] : b) add_term(result, left * right, p * q);
  }
  return result;
}

bool Algebra::is_constant(const Sum& sum) const {
  return std::ranges::all_of(sum, [&](const auto& term) {
    return std::ranges::all_of(term.first, [&](const auto& factor) { return is_constant(factor.first); });
  });
}

Monomial Algebra::smooth_part(const Monomial& monomial) const {
  Monomial part;
  for (const auto& factor : monomial) {
    if (is_smooth(factor.first)) part.push_back(factor);
  }
  return part;
}

Sum Algebra::log_derivative(const Monomial& monomial) {
  Sum result;
  for (const auto& [number, exponent] : smooth_part(monomial)) {
    if (number <= deepest_log) {
      // The derivatives of L, log L and log log L are 1, 1/L and 1/(L log L).
      Monomial reciprocal;
      for (std::size_t depth = 1; depth <= number; ++depth) reciprocal.emplace_back(depth, -1);
      add_term(result, std::move(reciprocal), exponent);
    } else {
      // The derivative of log exp(m) = m is m times that of log m.
      const Monomial& inner = (*this)[number].argument.begin()->first;
      result = std::move(result) + product({{inner, exponent}}, log_derivative(inner));
    }
  }
  return result;
}

void Algebra::spend(long work) {
  budget_ -= work;
  require(budget_ >= 0, "the comparison is too close or too intricate for its budget of work", Cause::budget);
}

}  // namespace pntcert::symbolic
