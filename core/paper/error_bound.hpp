// Bounds E_f(x) <= A x^-a (log x)^b exp(c sqrt(log x)), the one family that holds every step bound, curve and
// corollary of FKS2. The quotient of two is of the family again, so Lemma 10 compares them.
// docs/rules/paper.md says which spellings are read.
#pragma once

#include "core/bounds/bounds.hpp"
#include "core/paper/shape.hpp"

namespace pntcert {

// A x^-a (log x)^b exp(c sqrt(log x)), with a constant A.
struct ScaledShape {
  Expr A = 1;
  Rational a{}, b{};
  Surd c{};

  // Refuses an expression that is not spelled as one.
  static ScaledShape of(const Expr& expr);
};

// E_f(x) <= g(x), or E_f(x) < g(x) if strict.
struct ErrorBound {
  PrimeFunction function;
  ScaledShape g;
  bool strict = false;

  static ErrorBound of(const Segment& segment);
  // Refuses a statement of another form.
  static ErrorBound of(const Statement& statement);
};

// The bound that is known over the one that is wanted: its exponents, and its value at the left end.
struct BoundRatio {
  Rational a, b;
  Ball c;
  Ball at_start;
};

// Refuses unless the ratio does not increase on the range, and starts low enough for `wanted` to follow.
BoundRatio compare_by_lemma_10(const ErrorBound& known, const ErrorBound& wanted, const Range& range);

}  // namespace pntcert
