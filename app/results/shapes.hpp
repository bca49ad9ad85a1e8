// What typesetting asks of an expression, to know where it needs brackets or a dot.
#pragma once

#include "core/language/jump_function.hpp"

namespace pntcert::results {

inline bool is_sum(const Expr& expr) { return expr.op() == Op::add || expr.op() == Op::subtract; }

// x or n, or the letter that a sum runs over.
inline bool is_variable(const Expr& expr) {
  return expr.op() == Op::x || expr.op() == Op::letter || expr.op() == Op::bound;
}

inline const Expr& first_factor(const Expr& expr) {
  return expr.op() == Op::multiply ? first_factor(expr[0]) : expr;
}

inline const Expr& last_factor(const Expr& expr) {
  return expr.op() == Op::multiply || expr.op() == Op::negate ? last_factor(expr.operands().back()) : expr;
}

// A factor after it would read as part of what stands under the sum or product sign.
inline bool ends_in_big_operator(const Expr& expr) {
  const Expr& last = last_factor(expr);
  return last.op() == Op::prime && !last.function()->spelling().summand.empty();
}

}  // namespace pntcert::results
