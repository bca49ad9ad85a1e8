// The shape that every error term of FKS2 takes, and where it decreases (Lemma 10). The asymptotic
// conversions bound a ratio at one point, and this lemma carries the bound from there to infinity.
#pragma once

#include "core/language/point.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// g(a, b, c, x) = x^-a (log x)^b exp(c sqrt(log x)) with c = C / sqrt(R), so that c^2 stays exact.
class ErrorShape {
 public:
  // Refuses unless a >= 0, C > 0 and R > 0.
  ErrorShape(Rational a, Rational b, const Rational& C, const Rational& R);

  Ball c() const { return sqrt(Ball(c_squared_)); }
  Ball operator()(const Ball& log_x) const;

  // The first case with its boundary, b <= -c^2/(16a). For a = 1 and b = 1 - B this is Corollary 11.
  bool decreases_everywhere() const;
  // Whether one of the three cases shows that g decreases on all of the range.
  bool decreases_on(const Range& range) const;

 private:
  Rational a_, b_, c_squared_;
};

}  // namespace pntcert
