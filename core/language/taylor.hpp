// Taylor coefficients of expressions in x, in balls. Sums, products and quotients are those of power series.
// Every other operator w = f(u, v) follows from w' = f_u u' + f_v v', with the partial derivatives of its
// row: coefficient k of w needs theirs only up to k - 1.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

class Taylor {
 public:
  // Expands about every point of the ball from now on. What was learnt of the expressions is kept.
  void move_to(const Ball& x);
  // Gives a letter a constant value, before anything that holds it is expanded at this x. A deviation is a
  // constant in [-1, 1].
  void let(const Expr& letter, const Ball& value);
  // The k-th derivative over k!. If those up to k are finite, the expression has k derivatives on the ball.
  Ball coefficient(const Expr& expr, std::size_t k) { return coefficient(place_of(expr), k); }

 private:
  struct Part {
    Expr expr;
    std::vector<std::size_t> operands{};
    std::size_t degree = 0;  // the coefficients past it are 0
    Ball constant{};         // of a part without operands, other than x
    std::map<std::size_t, std::size_t> partials{};
    std::vector<Ball> known{};
  };

  std::size_t place_of(const Expr& expr);
  std::size_t add(const Expr& expr);
  std::size_t partial(std::size_t place, std::size_t operand);
  Ball coefficient(std::size_t place, std::size_t k);
  Ball next_coefficient(std::size_t place);

  Ball x_ = Ball::unknown();
  std::deque<Part> parts_;
  std::map<std::tuple<Op, std::vector<std::size_t>, std::string>, std::size_t> by_shape_;
  std::unordered_map<const void*, std::pair<Expr, std::size_t>> by_identity_;
};

}  // namespace pntcert
