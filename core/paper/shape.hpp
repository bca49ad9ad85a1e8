// The shape that every error term of FKS2 takes, and where it decreases (Lemma 10). The asymptotic
// conversions bound a ratio at one point, and this lemma carries the bound from there to infinity.
#pragma once

#include <optional>

#include "core/language/point.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// A real number whose square is rational, such as C/sqrt(R).
struct Surd {
  Rational signed_square;  // c |c|

  Ball value() const;
  Surd times(const Rational& factor) const;
  // Nothing if the square of the sum is irrational.
  std::optional<Surd> plus(const Surd& other) const;
};

// g(a, b, c, x) = x^-a (log x)^b exp(c sqrt(log x)).
class ErrorShape {
 public:
  // c is the sum of the two surds. It stays exact if it is a surd itself.
  ErrorShape(Rational a, Rational b, const Surd& c, const Surd& more = {});
  // With c = C/sqrt(R), as the paper has it. Refuses unless a >= 0, C > 0 and R > 0.
  ErrorShape(const Rational& a, const Rational& b, const Rational& C, const Rational& R);

  const Ball& c() const { return c_; }
  Ball operator()(const Ball& log_x) const;

  // a > 0 and b <= -c^2/(16a). For a = 1 and b = 1 - B this is Corollary 11.
  bool decreases_everywhere() const;
  // Whether g is shown not to increase anywhere on the range.
  bool decreases_on(const Range& range) const;

 private:
  Rational a_, b_;
  std::optional<Surd> exact_c_;
  Ball c_;
};

}  // namespace pntcert
