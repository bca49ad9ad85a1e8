// The value of an expression, as a ball or, where it is rational for plain reasons, exactly.
#pragma once

#include <functional>
#include <optional>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

struct Bindings {
  Ball x = Ball::unknown();
  // The value of a node Op::prime.
  std::function<Ball(const Expr& call)> prime{};
};

// A finite result shows that the expression is defined for every x of the ball.
Ball evaluate(const Expr& expr, const Bindings& bindings = {});

// One operation on the values of its operands; `b` is ignored where there is one operand.
Ball apply_operation(Op op, const Ball& a, const Ball& b = 0);

struct ExactBindings {
  std::optional<Rational> x{};
  std::function<std::optional<Rational>(const Expr& call)> prime{};
};

// Nothing if the value is undefined, too long, or not seen to be rational.
std::optional<Rational> exact_value(const Expr& expr, const ExactBindings& bindings = {});

// Throws InputError if a constant part is undefined, and LimitError if one is past limits::log_magnitude.
void check_constants(const Expr& expr);

}  // namespace pntcert
