// The one table of operators and special functions. All that the program knows of one stands in its row, and
// everything that parses, prints, evaluates, differentiates or expands an expression reads it there.
// Throughout, u and v are the operands, with v = 0 if there is only one, and w is the value.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// How tightly a spelling holds its operands. A function call is an atom.
enum class Binding { sum, product, sign, power, atom };

struct Condition {
  enum class Need { positive, nonnegative, nonzero };
  Expr expr;
  Need need;
};

// The derivative in one operand. It is written once, and serves for balls and for expressions.
class Partial {
 public:
  Partial() = default;
  template <class Formula>
  Partial(Formula formula) : on_balls_(formula), on_expressions_(formula) {}

  // Holds every difference quotient on the balls, if both it and w are finite.
  Ball operator()(const Ball& u, const Ball& v, const Ball& w) const { return on_balls_(u, v, w); }
  // Wherever this and w are defined, the operator is differentiable.
  Expr operator()(const Expr& u, const Expr& v, const Expr& w) const { return on_expressions_(u, v, w); }

 private:
  Ball (*on_balls_)(const Ball&, const Ball&, const Ball&) = nullptr;
  Expr (*on_expressions_)(const Expr&, const Expr&, const Expr&) = nullptr;
};

// The behaviour at infinity. For any n >= 0, the identity
//   w = offset + factor * (c_0 t^-p_0 + ... + c_(n-1) t^-p_(n-1) + rho c_n t^-p_n),   p_k = first + step * k,
// defines rho where t > 0, and rho stays bounded as t grows.
struct Expansion {
  struct Form {
    Expr t;
    Expr factor = 1;
    Expr offset = 0;
  };
  Form (*form)(const Expr& u);
  Rational (*coefficient)(long k);
  long first;
  long step;
  // About the n that is most accurate from t on.
  double (*best_length)(double t);
  // For each t that is in the ball, which need not be finite, and is at least t0.
  Ball (*rho)(long n, const Ball& t0, const Ball& t);
};

// The value is the larger, or the smaller, of two expressions.
struct Branches {
  bool is_larger;
  std::array<Expr, 2> of;
};

// The value is a whole number between two sides. It may meet just one of them.
struct Sides {
  Expr lower;
  Expr upper;
  bool meets_lower;
};

// A function's symbol, or the two fences around its operand. Empty where a printer sets the operator itself.
struct Notation {
  std::string_view symbol{};
  std::string_view closing{};
};

struct Operator {
  std::string_view name;
  std::size_t arity = 1;
  Binding binding = Binding::atom;
  // False of one that only arises in derivatives, and that no text may hold.
  bool is_written = true;
  Notation latex{};
  Notation mathml{};
  // The work of one value, in arithmetic operations.
  long cost = 1;
  // Whether whole operands give a whole value.
  bool keeps_whole = false;

  // It is defined just where these hold. Null if it is defined everywhere, and for a power, whose exponent
  // decides.
  std::vector<Condition> (*domain)(const Expr& u, const Expr& v) = nullptr;
  // Finite only if it is defined on the whole of the balls.
  Ball (*value)(const Ball& u, const Ball& v);
  // The value where it is plainly rational.
  std::optional<Rational> (*exact)(const Rational& u, const Rational& v);
  std::array<Partial, 2> partials;
  // For each operand, a value of it that gives w, or null. It need not be the only one.
  std::array<Expr (*)(const Expr& w, const Expr& other), 2> inverse{};
  Branches (*branches)(const Expr& u, const Expr& v) = nullptr;
  Sides (*sides)(const Expr& u) = nullptr;
  const Expansion* expansion = nullptr;
};

// Row i is the operator Op::add + i. Only the first rows have an enumerator.
std::span<const Operator> operators();
constexpr bool is_operator(Op op) { return op >= Op::add; }
// Refuses a node that is no operator.
const Operator& operator_of(Op op);
std::optional<Op> operator_named(std::string_view name);

// Whether its form shows that it is a whole number wherever it is defined.
bool has_whole_form(const Expr& expr);

}  // namespace pntcert
