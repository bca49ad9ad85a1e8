// The node Op::integral. It binds its variable: its operands are the integrand, which holds that variable and
// no other, the variable, and the lower and upper limit. With no upper limit it runs to infinity.
#pragma once

#include <optional>
#include <string>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// Whether it is made of this bound variable, constants, letters and operators that do not jump.
bool is_continuous_in(const Expr& expr, const std::string& variable);

struct Integral {
  static constexpr std::size_t lower_limit = 2;  // its place among the operands

  Expr integrand;  // in x
  Expr from;
  std::optional<Expr> to;

  // `integrand` is in Expr::bound(variable). Throws InputError for a form that is not supported.
  static Expr make(const Expr& integrand, const std::string& variable, const Expr& from,
                   const std::optional<Expr>& to);
  static Integral of(const Expr& node);
  Expr at(const Expr& t) const { return substitute(integrand, Op::x, t); }
};

// The integral of f, which is in x, between any points of the two balls, to about half the working precision.
// Finite only if f is defined all the way.
Ball integrate(const Expr& f, const Ball& from, const Ball& to);

}  // namespace pntcert
