#include "core/zeros/smoothing.hpp"

#include <string>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

// From term c on, each term of the series of I0(c) is at most a quarter of the one before.
long series_length(const Rational& c) {
  if (c > largest_smoothing_c) {
    throw LimitError("the parameter 'c' is past the limit of " + std::to_string(largest_smoothing_c));
  }
  return c.ceil().to_long().value_or(0) + 20;
}

Ball thousandths(long n) { return Ball(n) / 1000; }

}  // namespace

KernelTail kernel_tail(const Rational& c, const Rational& alpha) {
  const long terms = series_length(c);
  const Ball a(alpha), base(1 - alpha * alpha), quarter_square(c * c / 4);
  // eta(t) is the sum of coefficient_k (1 - t^2)^k, and J is the integral of that power over [alpha, 1].
  Ball coefficient = Ball(c) / (2 * sinh(Ball(c)));
  Ball J = 1 - a;
  Ball power = 1;
  Ball mass, first_moment;
  for (long k = 1; k <= terms; ++k) {
    power *= base;
    mass += coefficient * J;
    first_moment += coefficient * power / (2 * k);
    coefficient *= quarter_square / (k * k);
    J = (2 * k * J - a * power) / (2 * k + 1);
  }
  const Ball rest = hull(0, 2 * coefficient);
  return {mass + rest, first_moment - a * mass + rest};
}

Ball logan_sum(const ZeroCount& count, const Rational& c, const Rational& T) {
  const long terms = series_length(c);
  const Ball square(c * c), two_pi = 2 * Ball::pi();
  // ell(t) is the mean of (1 - (t/T)^2)^k under these weights.
  Ball weight = Ball(c) / sinh(Ball(c));
  const Ball high = log(Ball(T) / two_pi) / 2;
  const Ball low = pow(Ball(count.T0) / Ball(T), 2) * log(Ball(count.T0) / two_pi) / 2;
  // At most the integral of (1 - ell(t)) log(t/2pi)/t over [T0, T], and 0 if T < T0. The terms that are
  // left out would add to it.
  Ball saving;
  Ball harmonic, harmonic_squares;
  for (long k = 1; k <= terms && T >= count.T0; ++k) {
    weight *= square / (2 * k * (2 * k + 1));
    harmonic += Ball(1) / k;
    harmonic_squares += Ball(1) / (k * k);
    saving += weight * (high * harmonic - (harmonic * harmonic + harmonic_squares) / 8 - k * low);
  }
  return reciprocal_sum(count, log(Ball(T))) - max(0, saving) / two_pi;
}

SmoothedPsi::SmoothedPsi(const SmoothingInputs& inputs, const Smoothing& parameters, const Point& from)
    : c(parameters.c), T(parameters.T), eps(c / T), shift(eps * Ball(parameters.alpha)), first(log_x0(from)) {
  require(parameters.c >= 3, "the smoothing needs c >= 3");
  require(parameters.alpha >= 0, "the smoothing needs alpha >= 0");
  require(parameters.alpha < 1, "the smoothing needs alpha < 1");
  require(parameters.T > 1000 * parameters.c, "the smoothing needs 0 < c/T < 0.001");
  require(parameters.T <= inputs.H, "the smoothing needs T <= H, the verified height");
  kernel = kernel_tail(parameters.c, parameters.alpha);
  log_B0_over_x0 = log(eps * kernel.moment / (2 * kernel.mass)) - eps;
  require(certainly_ge(first, log(Ball(100))), "the smoothing needs x0 >= 100");
  require(certainly_gt(log_B0_over_x0 + first, 0), "the smoothing needs B0 > 1");
  zeros = logan_sum(inputs.count, parameters.c, parameters.T);
}

Ball SmoothedPsi::E1(const Ball& log_x0) const {
  const Ball main_term = (log_x0 + eps) * 2 * eps * kernel.moment / (log_B0_over_x0 + log_x0);
  // The two small terms do not have a convex logarithm, but they fall faster than x0^(-1/4).
  const Ball small_terms = (first + eps) * (thousandths(2010) * eps * exp(-first / 2) +
                                            log(log(Ball(2)) + 2 * first) * exp(-first) / 2);
  return exp(2 * eps) * (main_term + small_terms * exp((first - log_x0) / 4)) + expm1(shift);
}

SmoothingTerms corrected_terms(const SmoothedPsi& psi, const Point& x) {
  const Ball &c = psi.c, &T = psi.T, &eps = psi.eps;
  require(certainly_ge(T, 5000), "the corrected smoothing needs T >= 5000");
  const Ball l = psi.log_x0(x), inverse = exp(-l);
  const Ball G = log(T / Ball::pi()) * (log(c) + 2) + thousandths(18750) * eps * log(T) + 1;
  const Ball E1 = psi.E1(l);
  const Ball E2 = thousandths(160) * (1 + 3 * inverse) * exp(thousandths(710) * sqrt(c * eps)) * G / sinh(c);
  const Ball E3 = 2 * (exp(-l / 2) + inverse) * psi.zeros + thousandths(1920) * inverse;
  return {.E1 = E1, .E2 = E2, .E3 = E3, .total = exp(psi.shift) * (E1 + E2 + E3)};
}

}  // namespace pntcert
