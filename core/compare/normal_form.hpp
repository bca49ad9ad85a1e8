// From an expression to a quotient of two Sums. Cancelling can hide a pole or the logarithm of a negative
// number, so every step that needs a sign records it, and the quotient stands for the expression only
// where all those conditions hold.
#pragma once

#include <set>

#include "core/compare/algebra.hpp"
#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert::symbolic {

struct Quotient {
  Sum top;
  Sum bottom = constant(1);
};

class NormalForm {
 public:
  // `start` is the least log x of interest. It guides choices between forms that are equally valid.
  NormalForm(Algebra& algebra, Ball start) : algebra_(algebra), start_(std::move(start)) {}

  // A letter stands for the deviation. Refuses a prime-counting function.
  Quotient of(const Expr& expr);

  const std::set<Sum>& must_be_positive() const { return positive_; }
  const std::set<Sum>& must_be_nonzero() const { return nonzero_; }

 private:
  // A Sum as leader * rest, where the leader is the smooth monomial that is largest far out.
  struct Factored {
    Sum leader;
    Sum rest;
  };

  Quotient add(const Quotient& a, const Quotient& b);
  Quotient multiply(const Quotient& a, const Quotient& b);
  Quotient reciprocal(const Quotient& a);
  Quotient power(const Quotient& base, const Rational& exponent);
  Sum flatten(const Quotient& a);
  Factored factor(const Sum& a);
  bool is_small(const Sum& a);
  bool is_positive_term(const Sum& a) const;

  Sum real_power(const Sum& a, const Rational& exponent);
  Sum logarithm(const Sum& a);
  Sum exponential(const Sum& a);
  Sum absolute(const Sum& a);
  Sum li(const Sum& a);

  Algebra& algebra_;
  Ball start_;
  std::set<Sum> positive_;
  std::set<Sum> nonzero_;
};

}  // namespace pntcert::symbolic
