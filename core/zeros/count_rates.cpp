#include "core/zeros/count_rates.hpp"

#include <utility>

namespace pntcert {

CountRates::Form::Form(const Expr& count) {
  const Op op = count.op();
  const bool has_free_exponent = op == Op::power && !has_T(count[1]);
  if (!has_T(count)) {
    kind = Kind::free;
    formula.emplace(count);
  } else if (is_log_of(count, "T") || (has_free_exponent && is_log_of(count[0], "T"))) {
    kind = Kind::power_of_log;
    formula.emplace(op == Op::power ? count[1] : Expr(1));
  } else if (has_free_exponent && is_letter(count[0], "T")) {
    kind = Kind::power_of_T;
    formula.emplace(count[1]);
  } else if (op == Op::add || op == Op::subtract || op == Op::multiply ||
             (op == Op::divide && !has_T(count[1]))) {
    kind = op == Op::add || op == Op::subtract ? Kind::sum : Kind::product;
    parts = {Form(count[0]), Form(op == Op::divide ? 1 / count[1] : count[1])};
  }
}

CountRate CountRates::Form::rate(const Ball& sigma, const Ball& tau) const {
  if (kind == Kind::other) return {.C = Ball::unknown(), .theta = Ball::unknown()};
  if (formula) {
    const Ball f = (*formula)(sigma);
    if (kind == Kind::free) return {.C = abs(f), .theta = 0};
    if (kind == Kind::power_of_T) return {.C = exp(f * tau), .theta = max(0, f)};
    // log t lies below its tangent at tau.
    return {.C = exp(f * log(tau)), .theta = max(0, f) / tau};
  }
  const CountRate X = parts[0].rate(sigma, tau), Y = parts[1].rate(sigma, tau);
  if (kind == Kind::sum) return {.C = X.C + Y.C, .theta = max(X.theta, Y.theta)};
  return {.C = X.C * Y.C, .theta = X.theta + Y.theta};
}

CountRates::CountRates(const std::vector<EstimateRows>& estimates) {
  for (const EstimateRows& rows : estimates) {
    for (const DensityEstimate& row : rows) rows_.push_back({.estimate = &row});
  }
}

std::vector<CountRate> CountRates::at(const Rational& s, const Ball& w) {
  const Rational sigma = 1 - s;
  std::vector<CountRate> rates;
  for (Row& row : rows_) {
    if (sigma < row.estimate->low || row.estimate->high < sigma) continue;
    if (!row.form) {
      row.form.emplace(row.estimate->count);
      row.log_Td = log(Ball(row.estimate->Td));
    }
    // Below Td the count is at most that at Td.
    CountRate rate = row.form->rate(Ball(sigma), max(w, row.log_Td));
    if (rate.C.is_finite() && rate.theta.is_finite()) rates.push_back(std::move(rate));
  }
  return rates;
}

}  // namespace pntcert
