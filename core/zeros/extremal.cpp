#include "core/zeros/extremal.hpp"

#include "core/base/errors.hpp"

namespace pntcert {

ExtremalError extremal_error(const Rational& T, const Point& from) {
  require(T >= 10'000'000, "Chirre and Helfgott need T >= 10^7");
  require(Point::at(1'000'000'000) < from, "Chirre and Helfgott need x > 10^9");
  require(certainly_gt(from.log_x(), log(Ball(T))), "Chirre and Helfgott need x > T");
  const Ball pi = Ball::pi(), height = log(Ball(T) / (2 * pi));
  return {pi / Ball(T - 1), height * height / (2 * pi) - height / (6 * pi)};
}

EndValues extremal_bound(const Rational& T, const Range& cell) {
  const ExtremalError error = extremal_error(T, cell.from);
  // The theorem's main term is x y coth(y), and 1 <= y coth(y) <= 1 + y^2/3.
  const Ball y = Ball::pi() / Ball(T);
  const auto bound = [&](const Point& x) {
    return y * y / 3 + error.flat + error.falling * exp(-x.log_x() / 2);
  };
  return {bound(cell.from), bound(cell.to.is_infinite() ? cell.from : cell.to)};
}

}  // namespace pntcert
