// The first terms of a power series with balls for coefficients, over Arb.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "core/numbers/ball.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_poly.h>
#else
#include <arb_poly.h>
#endif

namespace pntcert {

class BallSeries {
 public:
  // at + h, in powers of h below `count`.
  static BallSeries variable(const Ball& at, long count) {
    BallSeries t(count);
    arb_poly_set_coeff_arb(&t.terms_, 0, at.raw());
    arb_poly_set_coeff_si(&t.terms_, 1, 1);
    return t;
  }
  BallSeries(BallSeries&& other) noexcept : BallSeries(other.count_) {
    arb_poly_swap(&terms_, &other.terms_);
  }
  BallSeries& operator=(BallSeries&&) = delete;
  ~BallSeries() { arb_poly_clear(&terms_); }

  BallSeries operator-() const {
    BallSeries result(count_);
    arb_poly_neg(&result.terms_, &terms_);
    return result;
  }
  BallSeries operator*(const BallSeries& other) const { return by(arb_poly_mullow, &other.terms_); }
  BallSeries pow(const Ball& exponent) const { return by(arb_poly_pow_arb_series, exponent.raw()); }
  BallSeries log() const { return by(arb_poly_log_series); }
  BallSeries log1p() const { return by(arb_poly_log1p_series); }

  std::vector<Ball> coefficients() const {
    std::vector<Ball> all(static_cast<std::size_t>(count_));
    for (long j = 0; Ball & c : all) arb_poly_get_coeff_arb(c.raw(), &terms_, j++);
    return all;
  }

 private:
  explicit BallSeries(long count) : count_(count) { arb_poly_init(&terms_); }

  template <class Operation, class... Operands>
  BallSeries by(Operation operation, Operands... others) const {
    BallSeries result(count_);
    operation(&result.terms_, &terms_, others..., count_, working_precision());
    return result;
  }

  arb_poly_struct terms_{};
  long count_;
};

}  // namespace pntcert
