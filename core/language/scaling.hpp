// Writes an expression in x as x^r s(L), with L = log x and r rational. With the power of x kept apart, s
// varies slowly, so that its Taylor series serves on long cells.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "core/language/operators.hpp"
#include "core/language/taylor.hpp"

namespace pntcert {

// The variable of s stands for L.
struct Scaled {
  Expr s;
  Rational r = 0;
};

// What it gives holds on the cell of L that `taylor` is at, with the letters that it sets there.
class Scaling {
 public:
  explicit Scaling(Taylor& taylor) : taylor_(taylor) {}

  Scaled of(const Expr& expr);
  // With r = 0.
  Expr plain(const Expr& expr);

 private:
  Scaled operation(const Expr& expr);
  std::optional<Expr> expanded(const Expr& call);

  Taylor& taylor_;
  std::map<const void*, std::pair<Expr, Scaled>> known_;
  std::map<std::pair<decltype(Expansion::rho), std::string>, Expr> remainders_;
};

}  // namespace pntcert
