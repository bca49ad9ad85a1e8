#include "core/language/power_sum.hpp"

#include <flint/ulong_extras.h>

#include <memory>
#include <utility>

#include "core/language/summand.hpp"
#include "core/numbers/ball_series.hpp"

namespace pntcert {
namespace {

// "pi", "theta", "psi", or empty for a sum with no symbol of its own.
std::string symbol_of(const PowerSumForm& form) {
  if (form.r != 0) return "";
  if (form.over_prime_powers) return form.k == 0 ? "psi" : "";
  return form.k == 0 ? "pi" : (form.k == 1 ? "theta" : "");
}

const char* index_for(const PowerSumForm& form) { return form.over_prime_powers ? "n" : "p"; }

Expr summand_for(const PowerSumForm& form) {
  std::optional<Expr> above;
  std::optional<Expr> below;
  const auto put = [&](const Expr& base, const Rational& exponent) {
    if (exponent == 0) return;
    const Rational size = exponent > 0 ? exponent : -exponent;
    const Expr factor = size == 1 ? base : pow(base, Expr::number(size));
    std::optional<Expr>& side = exponent > 0 ? above : below;
    side = side ? *side * factor : factor;
  };
  const Expr index = Expr::bound(index_for(form));
  put(Expr::bound(lambda_letter), form.over_prime_powers ? 1 : 0);
  put(index, form.r);
  put(log(index), form.k);
  return below ? above.value_or(1) / *below : above.value_or(1);
}

Spelling spelling_for(const PowerSumForm& form) {
  std::string symbol = symbol_of(form);
  if (!symbol.empty()) return {.head = std::move(symbol), .residue = form.residue};
  return {
      .head = "sum", .summand = summand_for(form).text(), .index = index_for(form), .residue = form.residue};
}

// w(t) = t^r log(t)^j, where j is k, or k + 1 for a sum of Lambda. As t >= 2, that is positive.
class PowerSum : public JumpSum {
 public:
  explicit PowerSum(const PowerSumForm& form) : PowerSum(form, spelling_for(form)) {}
  PowerSum(const PowerSumForm& form, Spelling spelling)
      : JumpSum(std::move(spelling)), form_(form), j_(form.over_prime_powers ? form.k + 1 : form.k) {}

  std::optional<Expr> summand() const override {
    return spelling().summand.empty() ? std::nullopt : std::optional(summand_for(form_));
  }
  std::optional<PrimeFunction> in_class(const Residue& residue) const override {
    PowerSumForm form = form_;
    form.residue = residue;
    return power_sum(form);
  }
  Trend trend() const override { return Trend::rising; }
  Support support() const override {
    return {.primes = true, .higher_powers = form_.over_prime_powers, .residue = form_.residue};
  }

  std::optional<Expr> main_term(const Expr& t) const override {
    const auto [modulus, value] = form_.residue;
    if (!spelling().summand.empty() || n_gcd(modulus, value) != 1) return std::nullopt;
    const Expr all = j_ == 0 ? Expr::make(Op::Li, {t}) : t;
    return modulus == 1 ? all : all / Expr::number(Rational(n_euler_phi(modulus)));
  }
  std::optional<Expr> error_scale(const Expr& t) const override {
    if (!spelling().summand.empty() || !form_.residue.is_everything()) return std::nullopt;
    return j_ == 0 ? t / log(t) : t;
  }
  // Chebyshev's. docs/rules/primes.md has the proof.
  std::optional<ElementaryBounds> elementary_bounds(const Expr& t) const override {
    const std::optional<Expr> scale = error_scale(t);
    if (!scale) return std::nullopt;
    return ElementaryBounds{.lower = 2 * *scale / 3, .upper = j_ == 0 ? 3 * *scale : 7 * *scale / 5};
  }

  std::optional<PrimeFunction> derived_from() const override {
    if (!is_logarithm()) return by_parts().value().base;
    if (form_.residue.is_everything())
      return form_.over_prime_powers ? std::nullopt : std::optional(PrimeFunction::psi);
    return form_.over_prime_powers ? power_sum({.k = 1, .residue = form_.residue}) : PrimeFunction::theta;
  }
  std::optional<ByParts> by_parts() const override {
    const bool powers = form_.over_prime_powers;
    return ByParts{
        .base = power_sum({.over_prime_powers = powers, .k = powers ? 0 : 1, .residue = form_.residue}),
        .r = form_.r,
        .m = j_ - 1};
  }

  Ball weight(const Ball& t) const override {
    const Ball power = pow(t, form_.r);
    return j_ == 0 ? power : power * pow(log(t), j_);
  }
  std::vector<Ball> taylor(const Ball& at, long count) const override {
    const BallSeries t = BallSeries::variable(at, count);
    const BallSeries power = t.pow(Ball(form_.r));
    return j_ == 0 ? power.coefficients() : (power * t.log().pow(j_)).coefficients();
  }
  // log(p^m)^j/m = m^(j - 1) log(p)^j.
  Expr written(const Jump& jump) const override {
    Expr result = Expr::number(exact_power(jump.exponent(), j_ - 1).value());
    if (form_.r != 0) result = result * pow(Expr::number(Rational(jump.at)), Expr::number(form_.r));
    return j_ == 0 ? result : result * pow(log(Expr::number(Rational(jump.prime))), j_);
  }
  std::optional<long> whole_power() const override {
    return form_.over_prime_powers || j_ != 0 || form_.r < 0 ? std::nullopt : form_.r.to_long();
  }
  bool is_logarithm() const override { return j_ == 1 && form_.r == 0; }

 private:
  PowerSumForm form_;
  long j_;
};

// The part of psi that comes from the higher powers.
class PsiMinusTheta : public PowerSum {
 public:
  PsiMinusTheta() : PowerSum({.over_prime_powers = true}, {.head = "psi - theta"}) {}

  std::optional<PrimeFunction> in_class(const Residue& /*residue*/) const override { return std::nullopt; }
  Support support() const override { return {.higher_powers = true}; }
  std::optional<Expr> main_term(const Expr& t) const override { return sqrt(t); }
  std::optional<Expr> error_scale(const Expr& /*t*/) const override { return std::nullopt; }
  std::optional<ElementaryBounds> elementary_bounds(const Expr& t) const override {
    return ElementaryBounds{.lower = 0, .upper = sqrt(t) * log(t)};
  }
  std::optional<PrimeFunction> derived_from() const override { return PrimeFunction::psi; }
  std::optional<ByParts> by_parts() const override { return std::nullopt; }
};

}  // namespace

// These are never destroyed, as threads may outlive the end of main.
const JumpFunction* lasting::psi() {
  static const auto* const one = new PowerSum({.over_prime_powers = true});
  return one;
}

const JumpFunction* lasting::theta() {
  static const auto* const one = new PowerSum({.k = 1});
  return one;
}

const JumpFunction* lasting::pi() {
  static const auto* const one = new PowerSum(PowerSumForm{});
  return one;
}

const JumpFunction* lasting::psi_minus_theta() {
  static const auto* const one = new PsiMinusTheta;
  return one;
}

PrimeFunction power_sum(const PowerSumForm& form) {
  const std::string symbol = symbol_of(form);
  if (!symbol.empty() && form.residue.is_everything()) return prime_function_named(symbol);
  return PrimeFunction(std::make_shared<const PowerSum>(form));
}

PrimeFunction reciprocal_sum() { return power_sum({.r = -1}); }

}  // namespace pntcert
