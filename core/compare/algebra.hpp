// Sums of products of powers, with exact coefficients and exponents. Balls alone cannot compare
// Li(x) + 1e-359 x/log x with Li(x), nor two curves that share an exponent: what is equal has to cancel
// exactly first, and this is where it does. docs/rules/general.md describes the method.
#pragma once

#include <compare>
#include <cstddef>
#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "core/language/expr.hpp"
#include "core/numbers/rational.hpp"

namespace pntcert::symbolic {

// Atoms, by their number in an Algebra and in that order, with exponents other than 0. Only a positive
// atom has an exponent that is not an integer.
using Monomial = std::vector<std::pair<std::size_t, Rational>>;
// Monomials with coefficients other than 0.
using Sum = std::map<Monomial, Rational>;

// What an atom stands for, with u its argument and p its parameter.
enum class Kind {
  iterated_log,  // x, log x, log log x and log log log x, which are the atoms 0 to 3
  exponential,   // exp(u), where u is one monomial
  base,          // u, which is positive
  pi,
  named,    // the constant numbered p in `constant_names`
  unknown,  // a constant of which nothing is known; p tells one from another
  group,    // u
  log,
  call,  // the atom's operator at u and p
  // These three are (f(u) - its Taylor polynomial of degree N - 1)/u^N, where N is the order.
  log_remainder,    // f(u) = log(1 + u)
  power_remainder,  // f(u) = (1 + u)^p
  exp_remainder,    // f(u) = exp(u)
  far_remainder,    // the rho of the expansion of the operator, with t = u and n = p
  deviation,        // any function of x with values in [-1, 1]; p tells one from another
};

struct Atom {
  Kind kind;
  Sum argument{};
  Rational parameter{};
  Op op = Op::number;

  bool is_positive() const {
    return kind == Kind::iterated_log || kind == Kind::exponential || kind == Kind::base || kind == Kind::pi;
  }
  auto operator<=>(const Atom& other) const = default;
};

// Atom 0 is x, and each atom up to deepest_log is the logarithm of the one before.
constexpr std::size_t atom_x = 0;
constexpr std::size_t deepest_log = 3;
constexpr bool is_logarithm_of_x(std::size_t number) { return atom_x < number && number <= deepest_log; }

// Of the f of a remainder, at 0, from degree 0 to `degree`.
std::vector<Rational> taylor_coefficients(Kind kind, const Rational& p, long degree);

inline Sum sum_of_atom(std::size_t number) { return {{{{number, 1}}, 1}}; }
Sum constant(const Rational& value);
inline bool is_one(const Sum& a) {
  return a.size() == 1 && a.begin()->first.empty() && a.begin()->second == 1;
}
Monomial operator*(const Monomial& a, const Monomial& b);
Monomial pow(Monomial a, const Rational& exponent);
Sum operator-(Sum a);
Sum operator+(Sum a, const Sum& b);
Sum operator-(Sum a, const Sum& b);

// The atoms of one comparison, and the work that it may still do.
class Algebra {
 public:
  Algebra(long order, long budget);

  Sum atom(const Atom& atom);
  Sum product(const Sum& a, const Sum& b);

  const Atom& operator[](std::size_t number) const { return entries_[number].atom; }
  bool is_constant(std::size_t number) const { return entries_[number].constant; }
  bool is_constant(const Sum& sum) const;
  // A smooth atom varies with x, is positive, and has a logarithmic derivative that is a Sum of smooth
  // and constant atoms.
  bool is_smooth(std::size_t number) const { return entries_[number].smooth; }
  Monomial smooth_part(const Monomial& monomial) const;
  // d/dL of the logarithm of the smooth part, where L = log x.
  Sum log_derivative(const Monomial& monomial);

  long order() const { return order_; }
  // Refuses once the budget is used up.
  void spend(long work);

 private:
  struct Entry {
    Atom atom;
    bool constant;
    bool smooth;
  };

  std::deque<Entry> entries_;
  std::map<Atom, std::size_t> numbers_;
  long order_;
  long budget_;
};

}  // namespace pntcert::symbolic
