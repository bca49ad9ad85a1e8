// Expressions. Equal trees are one object, so == on an Expr says "the same tree".
#pragma once

#include <functional>
#include <map>
#include <memory>

#include "decimal.hpp"

namespace recheck {

struct Node;
using Expr = std::shared_ptr<const Node>;

// A function of the primes.
struct Counting {
  enum class Kind {
    primes,   // the sum of p^r log(p)^k
    lambda,   // the sum of Lambda(n) n^r log(n)^k
    powers,   // the same over the higher prime powers alone
    product,  // of 1 - 1/p
    nth,      // the n-th prime
    smooth,   // the sum or the product of any other summand
  };
  bool operator==(const Counting&) const = default;
  std::string name() const;
  Counting in_class(long modulus, long residue) const;
  bool takes(long n) const { return q == 1 || n % q == a; }
  bool has_whole_values() const;

  Kind kind = Kind::primes;
  Rational r = 0;
  long k = 0;
  long q = 1, a = 0;  // it takes the indices that are a modulo q
  // Of a smooth one. The summand holds the letter p or n, and perhaps Lambda.
  Expr summand = {};
  bool over_primes = false, multiplies = false;
  long after = 0;
};

inline const Counting pi_count{Counting::Kind::primes, 0, 0}, theta{Counting::Kind::primes, 0, 1},
    psi{Counting::Kind::lambda, 0, 0}, psi_less_theta{Counting::Kind::powers, 0, 0},
    nth_prime{Counting::Kind::nth, 0, 0}, mertens_product{Counting::Kind::product, 0, 0};

// `term` is a function of the primes, or an unknown if it has no argument. `error` is E_pi, E_theta or E_psi.
// `zeta_rest` is rho_b(a) of taylor.hpp. An `integral` with no b runs to infinity.
enum class Op {
  leaf,
  letter,
  add,
  sub,
  mul,
  div,
  pow,
  neg,
  abs,
  exp,
  log,
  sqrt,
  li,
  Li,
  dawson,
  min,
  max,
  floor,
  ceil,
  zeta,
  zeta_rest,
  diff,
  integral,
  term,
  error
};

struct Node {
  Op op = Op::leaf;
  Expr a, b;
  std::string name;
  Counting f;
  int depth = 1;
  bool has_term = false;
  // A part without letters and terms is evaluated as it is built.
  bool constant = false;
  Interval value;
  std::optional<Rational> exact;
  Expr body = {};  // an integrand, whose own variable is called x
};

Expr node(Op op, const Expr& a, const Expr& b = {});
Expr term(const Counting& f, const Expr& argument, Op op = Op::term);
// In integral.cpp, which hands the second a way to evaluate one with constant limits.
Expr integral(const Expr& integrand, const Expr& a, const Expr& b);
Expr integral_node(const Expr& integrand, const Expr& a, const Expr& b, Interval (*value)(const Expr&));
Expr number(const Rational& q);
Expr number(const Decimal& d);
Expr letter(const std::string& name);
// x, which also stands for n.
Expr variable();
// One name must always go with one number.
Expr named(const std::string& name, const Interval& value);
// These two differ from every other expression.
Expr some_number(const Interval& within);
Expr unknown();

inline Expr operator+(const Expr& a, const Expr& b) { return node(Op::add, a, b); }
inline Expr operator-(const Expr& a, const Expr& b) { return node(Op::sub, a, b); }
inline Expr operator*(const Expr& a, const Expr& b) { return node(Op::mul, a, b); }
inline Expr operator/(const Expr& a, const Expr& b) { return node(Op::div, a, b); }
inline Expr operator-(const Expr& a) { return node(Op::neg, a); }
inline Expr pow(const Expr& a, const Expr& b) { return node(Op::pow, a, b); }
inline Expr log(const Expr& a) { return node(Op::log, a); }
inline Expr exp(const Expr& a) { return node(Op::exp, a); }

// The same for one tree, and for no other.
std::string name_of_tree(const Expr& e);

// Each part once, the inner ones first. It does not look inside a part for which `stop` holds.
std::vector<Expr> parts_of(const Expr& e, const std::function<bool(const Expr&)>& stop = {});
bool holds(const Expr& e, const Expr& part);
// The terms that stand inside no other.
std::vector<Expr> terms_of(const Expr& e);

// One that is not constant, has one of these operators and stands in no other such, or null.
Expr first_varying(const Expr& e, const std::vector<Op>& ops);
// As docs/rules/general.md defines it. The variable counts if it is n.
bool is_whole_by_form(const Expr& e, bool in_n);

// From the outside in, puts `change(part)` for each part where that is not null.
Expr rewrite(const Expr& e, const std::function<Expr(const Expr&)>& change);
Expr substitute(const Expr& e, const Expr& old, const Expr& by);
inline Expr at(const Expr& e, const Expr& x) { return substitute(e, variable(), x); }
// Without E_pi, E_theta, E_psi, diff, ceil and zeta.
Expr written_out(const Expr& e);
// Li, min, max, ceil or zeta by the other operators.
Expr unfolded(const Expr& e);
// A numerator and a denominator, which is not 0 where e is defined.
std::pair<Expr, Expr> as_fraction(const Expr& e);
// Every term but `by` counts as constant. Where `e` and the result are defined, `e` has that derivative.
Expr derivative(const Expr& e, const Expr& by = variable());

// `known` gives the letters, and keeps the values of all parts. A term that it lacks may be any number.
using Values = std::map<Expr, Interval>;
Interval evaluate(const Expr& e, Values& known);
Interval evaluate(const Expr& e, const Interval& x);

}  // namespace recheck
