#include "core/language/smooth_sum.hpp"

#include <memory>
#include <string>

#include "core/language/evaluate.hpp"
#include "core/language/summand.hpp"
#include "core/language/taylor.hpp"

namespace pntcert {
namespace {

Spelling smooth_spelling(const SmoothForm& form) {
  const std::string index = form.support.integers || form.support.higher_powers ? "n" : "p";
  return {.head = form.is_product ? "prod" : "sum",
          .summand = form.summand.text(),
          .index = form.after == 0 ? index : std::to_string(form.after) + " < " + index,
          .residue = form.support.residue};
}

// The summand at the index n, where Lambda(n) = log(base).
Expr summand_with(const Expr& summand, const Expr& n, const Expr& base) {
  return substitute(substitute(summand, Expr::bound(lambda_letter), log(base)), Op::bound, n);
}

class SmoothSum : public JumpSum {
 public:
  explicit SmoothSum(const SmoothForm& form)
      : JumpSum(smooth_spelling(form)),
        form_(form),
        summand_(summand_with(form.summand, Expr::x(), Expr::x())),
        weight_(form.is_product ? log(summand_) : summand_) {}

  std::optional<Expr> summand() const override { return form_.summand; }
  std::optional<PrimeFunction> in_class(const Residue& residue) const override {
    SmoothForm form = form_;
    form.support.residue = residue;
    return form.support.integers ? std::nullopt : std::optional(smooth_sum(form));
  }
  Trend trend() const override { return Trend::unknown; }
  Support support() const override { return form_.support; }
  std::optional<Expr> main_term(const Expr& /*t*/) const override { return std::nullopt; }
  std::optional<PrimeFunction> derived_from() const override { return std::nullopt; }

  // The weight is 0 up to `after`. That holds for the Taylor series too, so there is none across that point.
  Ball weight(const Ball& t) const override {
    if (certainly_gt(t, form_.after)) return evaluate(weight_, {t});
    if (certainly_le(t, form_.after)) return 0;
    return hull(0, evaluate(weight_, {max(t, form_.after + 1)}));
  }
  std::vector<Ball> taylor(const Ball& at, long count) const override {
    std::vector<Ball> coefficients(static_cast<std::size_t>(count), Ball::unknown());
    if (!certainly_gt(at, form_.after)) return coefficients;
    Taylor series;
    series.move_to(at);
    for (std::size_t k = 0; k < coefficients.size() && (k == 0 || coefficients[k - 1].is_finite()); ++k)
      coefficients[k] = series.coefficient(weight_, k);
    return coefficients;
  }
  Expr written(const Jump& jump) const override {
    if (jump.at <= form_.after) return empty_value();
    return summand_with(form_.summand, Expr::number(Rational(jump.at)), Expr::number(Rational(jump.prime)));
  }

  long empty_value() const override { return form_.is_product ? 1 : 0; }
  Ball after_sum(const Ball& before, const Ball& summands) const override {
    return form_.is_product ? before * exp(summands) : before + summands;
  }
  Ball after_jump(const Ball& before, const Jump& jump) const override {
    return after_sum(before, summand_at(jump));
  }
  Ball step(const Ball& before, const Ball& t) const override {
    return form_.is_product ? before * expm1(weight(t)) : weight(t);
  }
  Expr joined(const Expr& a, const Expr& b) const override { return form_.is_product ? a * b : a + b; }

 private:
  SmoothForm form_;
  Expr summand_;  // in x, at a prime or an integer
  Expr weight_;
};

}  // namespace

PrimeFunction smooth_sum(const SmoothForm& form) {
  return PrimeFunction(std::make_shared<const SmoothSum>(form));
}

bool is_defined_everywhere(const PrimeFunction& f) {
  return !f->is_inverse() && dynamic_cast<const SmoothSum*>(f.operator->()) == nullptr;
}

}  // namespace pntcert
