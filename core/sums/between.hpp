// Two expressions in x that hold a quantity between them. The theorems of this folder take and give bounds in
// this form, of any shape, and keep the two sides apart: a loose side never spoils the other.
#pragma once

#include "core/language/statement.hpp"

namespace pntcert {

enum class Side { lower, upper };

constexpr Side opposite(Side side) { return side == Side::lower ? Side::upper : Side::lower; }

struct Between {
  Expr lower, upper;

  const Expr& operator[](Side side) const { return side == Side::lower ? lower : upper; }
  // lower <= quantity <= upper.
  Statement statement(const Expr& quantity) const;
  // The inverse of `statement`. Refuses any other form, and sides that hold a function of the primes.
  static Between of(const Statement& statement, const Expr& quantity);
};

// Solving exp(f(x)) >= b for f(x) gives log(b), which need not be defined, so such a statement gives no
// Between.
bool has_primes_in_exponent(const Statement& statement);

}  // namespace pntcert
