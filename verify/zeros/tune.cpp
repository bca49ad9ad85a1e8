#include "verify/zeros/tune.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/numbers/decimal.hpp"
#include "verify/zeros/least_place.hpp"

namespace pntcert {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;
// Beyond these, sinh(c) and T leave the range of a double.
constexpr double largest_c = 690;
constexpr double largest_log_T = 650;
// T/c, a little above the least that the theorem allows, to leave room for rounding.
constexpr double least_ratio = 1001;

struct Problem {
  double L, log_H, log_T0, sum_constant;
  bool corrected;
};

struct Choice {
  double alpha, log_T, bound;
};

// The bound of core/zeros/smoothing.cpp for one c, without the factors 1 + O(1/x) that barely move its
// optimum.
class Model {
 public:
  Model(const Problem& problem, double c)
      : problem_(problem),
        c_(c),
        log_c_(std::log(c)),
        terms_(static_cast<int>(c / 2 + 4 * std::sqrt(c)) + 5),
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
    const double lowest = std::log(std::max(least_ratio * c_, problem_.corrected ? 5001.0 : 0.0));
    const double highest = std::min(problem_.log_H, std::max(lowest, problem_.L / 2 + 4));
    const auto best_log_T = [&](const Kernel& kernel) {
      const auto at = [&](double log_T) { return bound(kernel, log_T); };
      if (at(highest) <= at(highest - 1e-4)) return highest;
      return least_place(at, lowest, highest, 3e-4);
    };
    const double spread = 1 / std::sqrt(c_);
    const double rough_log_T = best_log_T(kernel(spread * std::min(0.7, 1.3 * highest / problem_.L)));
    const auto at_alpha = [&](double alpha) { return bound(kernel(alpha), rough_log_T); };
    const Kernel tuned = kernel(least_place(at_alpha, 0, 1.5 * spread, 3e-4 * spread));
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
    const double height =
        problem_.corrected ? (log_T - std::log(std::numbers::pi)) * (log_c_ + 2) + 1 : log_T;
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

Smoothing tune_smoothing(const SmoothingInputs& inputs, double log_x) {
  const double log_H = log(Ball(inputs.H)).approximate();
  const Problem problem{log_x, std::min(log_H, largest_log_T), log(Ball(inputs.count.T0)).approximate(),
                        sum_constant(inputs.count).approximate(), inputs.corrected};
  const double highest_c = std::clamp(std::exp(problem.log_H) / least_ratio, 3.0, largest_c);
  const auto at_log_c = [&](double log_c) { return Model(problem, std::exp(log_c)).best().bound; };
  const double c = std::exp(least_place(at_log_c, std::log(3.0), std::log(highest_c), 3e-4));
  const Choice choice = Model(problem, c).best();
  const Rational T = choice.log_T < log_H ? Decimal::near(std::exp(choice.log_T), 5).rational() : inputs.H;
  return {Decimal::near(c, 5).rational(), Decimal::near(choice.alpha, 4).rational(), std::min(T, inputs.H)};
}

Rational tune_extremal_height(double log_x) {
  // The bound is least where T (log(T/2pi) - 1/6) = pi^2 sqrt(x). T stays within the length of a number.
  const double root = std::min(log_x / 2, 10'000.0) + 2 * std::log(std::numbers::pi);
  double log_T = std::max(root, 17.0);
  for (int i = 0; i < 4; ++i) log_T = std::max(16.0, root - std::log(log_T - std::log(two_pi) - 1.0 / 6));
  return std::max(Rational(10'000'000), Decimal::round_down(exp(Ball::from_double(log_T)), 4).rational());
}

}  // namespace pntcert
