// The formulas in which zero-free regions and density estimates are assumed, made ready to be evaluated at
// many points. A formula is defined where its divisors are not 0, and the bases of its powers and the
// arguments of its logarithms and roots are positive. A finite result shows that, on the whole of the balls.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/language/expr.hpp"
#include "core/language/taylor.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// A function's value and its first two derivatives.
struct Jet {
  Ball value;
  Ball slope = 0;
  Ball curvature = 0;

  bool is_finite() const { return value.is_finite() && slope.is_finite() && curvature.is_finite(); }
};

// Its variable is the letter u or sigma. A count has the letter T as well, which is given by its logarithm.
struct ZeroFormula {
  explicit ZeroFormula(const Expr& expr);

  Ball operator()(const Ball& variable, const Ball& log_T = Ball::unknown()) const;

  Op op;  // Op::number for any part without a letter
  std::vector<ZeroFormula> operands;
  Ball constant;
  bool is_log_T = false;  // of a letter
};

// The derivatives of a formula without T.
class FormulaJets {
 public:
  explicit FormulaJets(const Expr& expr);

  Jet jet(const Ball& variable);
  // Whether it is shown to be defined, with a second derivative of at least 0, on [low, high], where low > 0.
  bool is_convex(const Ball& low, const Ball& high);

 private:
  ZeroFormula value_;
  Expr in_x_;
  Taylor series_;
};

bool is_letter(const Expr& expr, std::string_view name);
bool is_log_of(const Expr& expr, std::string_view name);
bool has_T(const Expr& expr);

// The value of a formula that is made of numbers with + - * / alone.
std::optional<Rational> exact_formula(const Expr& expr);

}  // namespace pntcert
