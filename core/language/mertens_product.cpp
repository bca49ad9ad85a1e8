// The product of 1 - 1/p, as the exponential of the sum of w(p) = log(1 - 1/p).
#include <memory>

#include "core/language/power_sum.hpp"
#include "core/numbers/ball_series.hpp"

namespace pntcert {
namespace {

class MertensProduct : public JumpSum {
 public:
  explicit MertensProduct(const Residue& residue)
      : JumpSum({.head = "prod", .summand = "1 - 1/p", .index = "p", .residue = residue}) {}

  std::optional<Expr> summand() const override { return 1 - 1 / Expr::bound("p"); }
  std::optional<PrimeFunction> in_class(const Residue& residue) const override {
    return PrimeFunction(std::make_shared<const MertensProduct>(residue));
  }
  Trend trend() const override { return Trend::falling; }
  Support support() const override { return {.primes = true, .residue = spelling().residue}; }
  std::optional<Expr> main_term(const Expr& t) const override {
    if (!spelling().residue.is_everything()) return std::nullopt;
    return exp(-Expr::named("euler_gamma").value()) / log(t);
  }
  std::optional<PrimeFunction> derived_from() const override {
    return reciprocal_sum()->in_class(spelling().residue);
  }

  Ball weight(const Ball& t) const override { return log(1 - 1 / t); }
  std::vector<Ball> taylor(const Ball& at, long count) const override {
    return (-BallSeries::variable(at, count).pow(-1)).log1p().coefficients();
  }
  Expr written(const Jump& jump) const override { return 1 - 1 / Expr::number(Rational(jump.at)); }

  long empty_value() const override { return 1; }
  Ball after_sum(const Ball& before, const Ball& summands) const override { return before * exp(summands); }
  Ball after_jump(const Ball& before, const Jump& jump) const override { return before - before / jump.at; }
  Ball step(const Ball& before, const Ball& t) const override { return -before / t; }
  Expr joined(const Expr& a, const Expr& b) const override { return a * b; }
};

}  // namespace

const JumpFunction* lasting::product() {
  static const auto* const one = new MertensProduct(Residue{});
  return one;
}

}  // namespace pntcert
