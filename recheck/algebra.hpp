// Expressions in x as sums of monomials with rational coefficients and exponents, so that equal parts cancel
// exactly. A sum equals its expression wherever that is defined within the range. All that grows like a power
// of x is drawn out of li, of logarithms and of powers, so that the other atoms vary slowly.
#pragma once

#include <deque>
#include <tuple>

#include "expression.hpp"

namespace recheck {

using Monomial = std::map<std::size_t, Rational>;  // atoms with their exponents
using Sum = std::map<Monomial, Rational>;

struct Atom {
  // `factor` is a whole number above 1, `base` is its argument itself, and `li` is li(e^t)/e^t. `zeta` is
  // rho_k of taylor.hpp, with its k in `factor`.
  enum class Kind { x, factor, leaf, base, exp, log, abs, li, dawson, zeta };

  Kind kind;
  Sum argument;
  Rational factor;
  Interval range;        // on the algebra's range
  Interval sample;       // at one point, which only guides choices
  double log_size = 0;   // of the sample
  bool constant = true;  // it holds no x
  bool loose = false;    // it holds a leaf that stands for some function of x with values in its range

  bool positive() const { return kind == Kind::x || kind == Kind::exp || range > 0; }
  bool fast() const { return !constant && (kind == Kind::x || kind == Kind::exp); }
};

Monomial product(Monomial m, const Monomial& other, const Rational& power = 1);
Sum sum(Sum s, const Sum& other, const Rational& factor = 1);

class Algebra {
 public:
  explicit Algebra(const Interval& L);
  // Keeps to a part of the range from now on.
  void narrow(const Interval& L);

  const Atom& atom(std::size_t i) const { return atoms_[i]; }
  Sum expand(const Expr& e);

  Sum single(Monomial m, Rational q = 1) const;
  Sum times(const Sum& a, const Sum& b) const;
  Sum power(const Sum& s, const Rational& exponent);
  Sum exp(const Sum& s);
  Sum log(const Sum& s);
  Sum loose(const Interval& range);

  // A plain enclosure on the range.
  Interval enclose(const Sum& s, Interval Atom::*field = &Atom::range) const;
  // 1 or -1 if every term plainly has that sign, and otherwise 0.
  int plain_sign(const Sum& s) const;
  bool plainly_at_least_zero(const Sum& s) const;

 private:
  // s = q m rest, where q and m are positive and taken from the largest term.
  struct Factored {
    Rational q;
    Monomial m;
    Sum rest;
  };

  Factored factored(const Sum& s) const;
  Monomial factors_of(const Rational& q);
  Sum applied(Atom::Kind kind, const Sum& argument, const std::string& name = "", const Interval& value = {});
  Interval value_of(const Atom& a, Interval Atom::*field) const;
  Sum li(const Sum& s);
  Sum expand_anew(const Expr& e);

  std::deque<Atom> atoms_;
  std::map<std::tuple<Atom::Kind, std::string, Sum>, std::size_t> numbers_;
  std::map<Expr, Sum> expanded_;
};

// Of a constant that is defined. Absent in doubt.
std::optional<int> sign_of_constant(const Expr& e);

}  // namespace recheck
