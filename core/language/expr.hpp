// Expressions in x, as immutable trees that share their parts. docs/rules/grammar.md gives the grammar.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/language/prime_function.hpp"
#include "core/numbers/decimal.hpp"
#include "core/numbers/rational.hpp"

namespace pntcert {

enum class Op : std::uint8_t {
  // Leaves.
  number,
  x,  // the variable, whose name is "n" in a claim on whole numbers
  e,
  pi,
  constant,   // one of constant_names
  letter,     // a free letter, whose value whoever holds the expression supplies
  bound,      // the variable of the sum, product or integral around it
  deviation,  // any function of x with values in [-1, 1]; only a comparison makes one
  // One operand.
  prime,  // a PrimeFunction at its argument
  error,  // E_pi(.), E_theta(.), E_psi(.)
  // Several.
  derivative,  // diff(f, x)
  integral,    // see core/language/integral.hpp
  // The rows of core/language/operators.hpp, which go on past the last of these.
  add,
  subtract,
  multiply,
  divide,
  power,
  negate,
  abs,
  log,
  exp,
  sqrt,
  li,
  Li,
};

constexpr std::array<std::string_view, 3> constant_names{"euler_gamma", "mertens_B", "mertens_E"};

class Expr {
 public:
  Expr(long n);
  static Expr number(const Decimal& value);
  static Expr number(const Rational& value);
  // The same, but as a product with a power of ten where the exponent is too long for a number.
  static Expr scaled_number(const Decimal& value);
  static Expr x() { return make(Op::x, {}); }
  static Expr n();
  // The variable or the constant of this name, if there is one.
  static std::optional<Expr> named(std::string_view name);
  static Expr letter(std::string name);
  static Expr bound(std::string name);
  static Expr deviation(std::string name);
  static Expr prime(PrimeFunction f, const Expr& argument = x());
  static Expr error(PrimeFunction f, const Expr& argument = x());
  // Throws LimitError past limits::expression_depth.
  static Expr make(Op op, std::vector<Expr> operands);
  // The function of this name, if there is one that takes so many arguments.
  static std::optional<Expr> call(std::string_view name, std::vector<Expr> arguments);
  static std::optional<Expr> call(std::string_view name, const Expr& argument) {
    return call(name, std::vector{argument});
  }
  // Those of one argument.
  static std::vector<std::string> function_names();

  Op op() const;
  const std::vector<Expr>& operands() const;
  const Expr& operator[](std::size_t i) const { return operands()[i]; }
  // The second operand, or 0 if there is only one.
  Expr second() const { return operands().size() > 1 ? operands()[1] : 0; }
  Rational value() const;           // of a number, which is never negative
  const std::string& name() const;  // of a number, letter, constant or function
  PrimeFunction function() const;   // of Op::prime and Op::error
  bool contains(Op op) const;
  bool has_primes() const { return contains(Op::prime) || contains(Op::error); }
  // The same node over other operands.
  Expr with(std::vector<Expr> operands) const;
  template <class Change>
  Expr with_each(const Change& change) const {
    std::vector<Expr> changed;
    changed.reserve(operands().size());
    for (const Expr& operand : operands()) changed.push_back(change(operand));
    return with(std::move(changed));
  }
  // The same for copies of one expression, and different for any two that are alive.
  const void* identity() const { return node_.get(); }

  // The one spelling of this tree, which parse_expression reads back as the same tree.
  std::string text() const;

 private:
  struct Node;
  explicit Expr(Node&& node);

  std::shared_ptr<const Node> node_;
};

Expr operator-(const Expr& a);
Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
Expr operator/(const Expr& a, const Expr& b);
Expr pow(const Expr& base, const Expr& exponent);
Expr abs(const Expr& a);
Expr log(const Expr& a);
Expr exp(const Expr& a);
Expr sqrt(const Expr& a);

// A function of the primes at an argument.
struct Term {
  PrimeFunction function;
  Expr argument;

  // The term that `expr` is, if any: a node Op::prime, or psi(t) - theta(t) with the same t.
  static std::optional<Term> of(const Expr& expr);
  Expr expr() const { return Expr::prime(function, argument); }
  std::string text() const { return expr().text(); }
};

// E_f(t) = |f(t) - main_term(f, t)| / error_scale(f, t). Both refuse an f other than pi, theta and psi.
Expr main_term(PrimeFunction f, const Expr& t = Expr::x());
Expr error_scale(PrimeFunction f, const Expr& t = Expr::x());
// Writes out every E_ function by that definition, and every diff.
Expr expand_errors(const Expr& expr);
bool same_tree(const Expr& a, const Expr& b);
// Puts `replacement` for every part that is the same tree as `part`.
Expr substitute(const Expr& expr, const Expr& part, const Expr& replacement);
// Puts `replacement` for every node of kind `op`.
Expr substitute(const Expr& expr, Op op, const Expr& replacement);

}  // namespace pntcert
