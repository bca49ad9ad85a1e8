// An expression in x, for evaluating after its equal terms have cancelled exactly: x + 1e-700000 x less x is
// out of the reach of any precision. The values steer the search and prove nothing.
#pragma once

#include <memory>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// Not for use by two threads at once. Both members throw Refusal for an expression that is past the algebra.
class Formula {
 public:
  // li is written as that many terms of its series and a remainder, so that they can cancel.
  explicit Formula(const Expr& expr, long li_terms = 0);

  Ball at(const Ball& log_x) const;

 private:
  struct Form;
  std::shared_ptr<Form> form_;
};

}  // namespace pntcert
