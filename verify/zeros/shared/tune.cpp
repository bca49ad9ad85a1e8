#include "verify/zeros/shared/tune.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/numbers/decimal.hpp"
#include "verify/zeros/shared/least_place.hpp"

namespace pntcert {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;
// Beyond these, sinh(c) and T leave the range of a double.
constexpr double largest_c = 690;
constexpr double largest_log_T = 650;
// T/c, a little above the least that the theorem allows, to leave room for rounding.
constexpr double least_ratio = 1001;
// The bound is flat at its least, so this error in a parameter costs only about its square.
constexpr double tolerance = 3e-4;
// The digits of the parameters, which match that. alpha matters least.
constexpr int digits = 5, alpha_digits = 4, extremal_digits = 4;
// The best log T is below log(x)/2 by a few units, and surely below log(x)/2 plus this.
constexpr double above_root = 4;
// In units of the kernel's spread, the best alpha is below the first of these. It is near the second where
// the zeros up to sqrt(x) are verified, and near the third times log(T)/log(x) farther out.
constexpr double widest_alpha = 1.5, near_alpha = 0.7, far_alpha = 1.3;

struct Problem {
  double L, log_H, log_T0, sum_constant;
  SmoothingForm form;
};

struct Choice {
  double alpha, log_T, bound;
};

// The terms of both series peak at k = c/2, with a spread of sqrt(c)/2. This goes eight spreads past the
// peak, and a few terms more for a small c.
int series_terms(double c) { return static_cast<int>(c / 2 + 4 * std::sqrt(c)) + 5; }

// The bound of core/zeros/smoothing.cpp for one c, without the factors 1 + O(1/x) that barely move its
// optimum.
class Model {
 public:
  Model(const Problem& problem, double c)
      : problem_(problem),
        c_(c),
        log_c_(std::log(c)),
        terms_(series_terms(c)),
        scale_(c / std::sinh(c)),
        root_(std::exp(-problem.L / 2)) {
    double weight = scale_, harmonic = 0, harmonic_squares = 0;
    for (int i = 1; i <= terms_; ++i) {
      const double k = i;
      weight *= c * c / (2 * k * (2 * k + 1));
      harmonic += 1 / k;
      harmonic_squares += 1 / (k * k);
      mean_harmonic_ += weight * harmonic;
      mean_square_ += weight * (harmonic * harmonic + harmonic_squares);
      mean_index_ += weight * k;
    }
  }

  // alpha and T barely affect each other's best value, so it is enough to take them in turn.
  Choice best() const {
    const double lowest = std::log(std::max(least_ratio * c_, problem_.form.least_T));
    const double highest = std::min(problem_.log_H, std::max(lowest, problem_.L / 2 + above_root));
    const auto best_log_T = [&](const Kernel& kernel) {
      const auto at = [&](double log_T) { return bound(kernel, log_T); };
      if (at(highest) <= at(highest - tolerance / 3)) return highest;
      return least_place(at, lowest, highest, tolerance);
    };
    const double spread = 1 / std::sqrt(c_);
    const double rough_log_T =
        best_log_T(kernel(spread * std::min(near_alpha, far_alpha * highest / problem_.L)));
    const auto at_alpha = [&](double alpha) { return bound(kernel(alpha), rough_log_T); };
    const Kernel tuned = kernel(least_place(at_alpha, 0, widest_alpha * spread, tolerance * spread));
    const double log_T = best_log_T(tuned);
    return {tuned.alpha, log_T, bound(tuned, log_T)};
  }

 private:
  struct Kernel {
    double alpha, moment, log_B0_T;
  };

  Kernel kernel(double alpha) const {
    double coefficient = scale_ / 2, J = 1 - alpha, power = 1, mass = 0, moment = 0;
    for (int i = 1; i <= terms_; ++i) {
      const double k = i, share = 1 / (2 * k + 1), inverse = 1 / (2 * k);
      power *= 1 - alpha * alpha;
      mass += coefficient * J;
      moment += coefficient * power * inverse;
      coefficient *= c_ * c_ * inverse * inverse;
      J = (1 - share) * J - alpha * power * share;
    }
    moment -= alpha * mass;
    return {alpha, moment, problem_.L + std::log(c_ * moment / (2 * mass))};
  }

  double zero_sum(double log_T) const {
    if (log_T < problem_.log_T0) return problem_.sum_constant;
    const double high = log_T - std::log(two_pi), low = problem_.log_T0 - std::log(two_pi);
    const double saving =
        high * mean_harmonic_ / 2 - mean_square_ / 8 - mean_index_ * std::exp(2 * (low - high)) * low / 2;
    return problem_.sum_constant + ((high * high - low * low) / 2 - std::max(0.0, saving)) / two_pi;
  }

  double bound(const Kernel& kernel, double log_T) const {
    const double eps = c_ * std::exp(-log_T), log_B0 = kernel.log_B0_T - log_T;
    if (!(log_B0 > 0)) return std::numeric_limits<double>::infinity();
    const double E1 = eps * (problem_.L * (2 * kernel.moment / log_B0 + 2.01 * root_) + kernel.alpha);
    const double height = problem_.form.height(log_T, log_c_);
    const double E2 = 0.16 * std::exp(0.71 * std::sqrt(c_ * eps)) * height * scale_ / c_;
    return E1 + E2 + 2 * root_ * zero_sum(log_T);
  }

  Problem problem_;
  double c_, log_c_;
  int terms_;
  double scale_;  // c/sinh(c)
  double root_;   // 1/sqrt(x)
  double mean_harmonic_ = 0, mean_square_ = 0, mean_index_ = 0;
};

}  // namespace

SmoothingForm corrected_form() {
  // T >= 5000, with room for rounding.
  return {.least_T = 5001, .height = [](double log_T, double log_c) {
            return (log_T - std::log(std::numbers::pi)) * (log_c + 2) + 1;
          }};
}

Smoothing tune_smoothing(const SmoothingInputs& inputs, const SmoothingForm& form, double log_x) {
  const double log_H = log(Ball(inputs.H)).approximate();
  const Problem problem{log_x, std::min(log_H, largest_log_T), log(Ball(inputs.count.T0)).approximate(),
                        sum_constant(inputs.count).approximate(), form};
  const double highest_c = std::clamp(std::exp(problem.log_H) / least_ratio, 3.0, largest_c);
  const auto at_log_c = [&](double log_c) { return Model(problem, std::exp(log_c)).best().bound; };
  const double c = std::exp(least_place(at_log_c, std::log(3.0), std::log(highest_c), tolerance));
  const Choice choice = Model(problem, c).best();
  const Rational T =
      choice.log_T < log_H ? Decimal::near(std::exp(choice.log_T), digits).rational() : inputs.H;
  return {Decimal::near(c, digits).rational(), Decimal::near(choice.alpha, alpha_digits).rational(),
          std::min(T, inputs.H)};
}

Rational tune_extremal_height(double log_x) {
  // The bound is least where T (log(T/2pi) - 1/6) = pi^2 sqrt(x).
  constexpr double most_log_T = 10'000;  // keeps T within the length of a number
  constexpr double least_log_T = 16;     // just below log 10^7, the least that the theorem takes
  constexpr int rounds = 4;              // each gains more than a digit
  const double root = std::min(log_x / 2, most_log_T) + 2 * std::log(std::numbers::pi);
  double log_T = std::max(root, least_log_T + 1);
  for (int i = 0; i < rounds; ++i)
    log_T = std::max(least_log_T, root - std::log(log_T - std::log(two_pi) - 1.0 / 6));
  return std::max(Rational(10'000'000),
                  Decimal::round_down(exp(Ball::from_double(log_T)), extremal_digits).rational());
}

}  // namespace pntcert
