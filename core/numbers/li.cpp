#include "core/numbers/li.hpp"

#include <algorithm>
#include <cmath>

#if __FLINT_RELEASE >= 30000
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

#include "core/numbers/special.hpp"

namespace pntcert {
namespace {

Ball exponential_integral(const Ball& exact) {
  return accurately(std::lround(std::clamp(std::abs(exact.approximate()), 10.0, 100.0)), [&] {
    Ball result;
    arb_hypgeom_ei(result.raw(), exact.raw(), working_precision());
    return result;
  });
}

}  // namespace

Ball li_from_log(const Ball& log_x) {
  if (!is_tame(log_x) || !certainly_gt(abs(log_x), 0)) return Ball::unknown();
  // Ei is monotone on either side of 0, and its derivative is e^t / t.
  if (log_x.accuracy() < 40) {
    return hull(exponential_integral(log_x.lower()), exponential_integral(log_x.upper()));
  }
  const Ball middle = log_x.middle();
  return exponential_integral(middle) + (log_x - middle) * exp(log_x) / log_x;
}

Ball li_of_two() {
  static const Ball usual = [] {
    const Precision precision(2 * default_precision);
    return li_from_log(log(Ball(2)));
  }();
  return working_precision() <= 2 * default_precision ? usual : li_from_log(log(Ball(2)));
}

Ball li_remainder(long n, const Ball& t0, const Ball& t) {
  const double size = std::fabs(t0.approximate());
  if (!(size < 1e18)) return Ball::unknown();
  const Precision precision(working_precision() + (n + 1) * std::lround(std::log2(size + 2)));
  const auto rho_at = [n](const Ball& at) {
    Ball rho = li_from_log(at) * at * exp(-at);
    for (long k = 1; k <= n; ++k) rho = (rho - 1) * at / k;
    return rho;
  };
  if (!certainly_gt(t0, n + 1)) return rho_at(t);
  // rho' = 1 - (1 - (n + 1)/t) rho. From t0 > n + 1 on, rho therefore rises wherever it is below 1 and falls
  // wherever it is above t0/(t0 - n - 1), so it stays between those two and its value at t0.
  const Ball first = rho_at(t0);
  const Ball throughout = hull(first, hull(1, t0 / (t0 - n - 1)));
  // The mean value theorem.
  return intersection(throughout, first + (t - t0) * (1 - (1 - (n + 1) / hull(t0, t)) * throughout));
}

}  // namespace pntcert
