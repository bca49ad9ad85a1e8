#include "core/paper/shape.hpp"

#include <utility>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

Rational square_of(const Surd& c) { return c.signed_square * c.signed_square.sign(); }

Surd positive_quotient(const Rational& C, const Rational& R) {
  require(C > 0, "Lemma 10 needs C > 0");
  require(R > 0, "Lemma 10 needs R > 0");
  return {C * C / R};
}

}  // namespace

Ball Surd::value() const { return signed_square.sign() * sqrt(Ball(square_of(*this))); }

Surd Surd::times(const Rational& factor) const { return {signed_square * factor * factor * factor.sign()}; }

// c + d = c (1 + d/c), which is a surd just if d/c is rational.
std::optional<Surd> Surd::plus(const Surd& other) const {
  if (signed_square == 0) return other;
  if (other.signed_square == 0) return *this;
  const Surd quotient{other.signed_square / signed_square};
  const std::optional<Rational> size = exact_power(square_of(quotient), Rational(1, 2));
  if (!size) return std::nullopt;
  return times(1 + *size * quotient.signed_square.sign());
}

ErrorShape::ErrorShape(Rational a, Rational b, const Surd& c, const Surd& more)
    : a_(std::move(a)),
      b_(std::move(b)),
      exact_c_(c.plus(more)),
      c_(exact_c_ ? exact_c_->value() : c.value() + more.value()) {}

ErrorShape::ErrorShape(const Rational& a, const Rational& b, const Rational& C, const Rational& R)
    : ErrorShape(a, b, positive_quotient(C, R)) {
  require(a >= 0, "Lemma 10 needs a >= 0");
}

Ball ErrorShape::operator()(const Ball& log_x) const {
  return pow(log_x, b_) * exp(c_ * sqrt(log_x) - Ball(a_) * log_x);
}

bool ErrorShape::decreases_everywhere() const {
  if (a_ <= 0) return false;
  return exact_c_ ? square_of(*exact_c_) <= -16 * a_ * b_ : certainly_le(c_ * c_, Ball(-16 * a_ * b_));
}

// The derivative has the sign of the parabola q(u) = -a u^2 + (c/2) u + b, with u = sqrt(log x).
bool ErrorShape::decreases_on(const Range& range) const {
  if (decreases_everywhere()) return true;
  const Ball a(a_);
  const auto falls_at = [&](const Ball& u) { return certainly_le((c_ / 2 - a * u) * u + Ball(b_), 0); };
  const Ball u0 = sqrt(range.from.log_x());
  if (!falls_at(u0)) return false;
  if (a_ >= 0 && certainly_le(c_, 4 * a * u0)) return true;  // q decreases from u0 on
  if (range.to.is_infinite()) return false;
  const Ball u1 = sqrt(range.to.log_x());
  return falls_at(u1) && (a_ <= 0 || certainly_le(4 * a * u1, c_));  // q is convex, or increases up to u1
}

}  // namespace pntcert
