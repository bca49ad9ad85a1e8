#include "core/paper/shape.hpp"

#include <utility>

#include "core/base/errors.hpp"

namespace pntcert {

ErrorShape::ErrorShape(Rational a, Rational b, const Rational& C, const Rational& R)
    : a_(std::move(a)), b_(std::move(b)) {
  require(a_ >= 0, "Lemma 10 needs a >= 0");
  require(C > 0, "Lemma 10 needs C > 0");
  require(R > 0, "Lemma 10 needs R > 0");
  c_squared_ = C * C / R;
}

Ball ErrorShape::operator()(const Ball& log_x) const {
  return pow(log_x, b_) * exp(c() * sqrt(log_x) - Ball(a_) * log_x);
}

bool ErrorShape::decreases_everywhere() const { return a_ > 0 && b_ <= -c_squared_ / (16 * a_); }

// The derivative has the sign of -a u^2 + (c/2) u + b, with u = sqrt(log x).
bool ErrorShape::decreases_on(const Range& range) const {
  if (decreases_everywhere()) return true;
  if (a_ > 0) {
    const Ball larger_root = (c() / 2 + sqrt(Ball(c_squared_ / 4 + 4 * a_ * b_))) / Ball(2 * a_);
    return certainly_ge(sqrt(range.from.log_x()), larger_root);
  }
  // The paper prints this inequality the other way round; its proof has it this way.
  return !range.to.is_infinite() && certainly_le(sqrt(range.to.log_x()), Ball(-2 * b_) / c());
}

}  // namespace pntcert
