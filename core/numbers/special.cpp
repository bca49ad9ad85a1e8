#include "core/numbers/special.hpp"

#include <algorithm>
#include <cmath>

#if __FLINT_RELEASE >= 30000
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

#include "core/base/work.hpp"

namespace pntcert {
namespace {

// Both functions are past every limit on magnitudes long before this argument.
bool is_tame(const Ball& a) { return certainly_lt(abs(a), pow(Ball(2), 64)); }

// `terms` is about the length of the function's series, for the budget of work.
template <class Function>
Ball accurately(long terms, const Function& at_working_precision) {
  const long wanted = working_precision();
  Ball result;
  for (long bits = wanted + 16; bits <= 16 * wanted; bits *= 2) {
    work::spend(15 * terms, bits);
    const Precision precision(bits);
    result = at_working_precision();
    if (result.is_finite() && result.accuracy() >= wanted - 8) break;
  }
  return result;
}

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

Ball dawson(const Ball& t) {
  if (!is_tame(t)) return Ball::unknown();
  const auto at = [](const Ball& exact) {
    return accurately(50, [&] {
      Ball erfi;
      arb_hypgeom_erfi(erfi.raw(), exact.raw(), working_precision());
      return sqrt(Ball::pi()) / 2 * exp(-exact * exact) * erfi;
    });
  };
  // D is odd, decreases beyond its maximum at 0.924..., and has |D'| = |1 - 2 t D| <= 1.
  if (!t.is_exact() && certainly_gt(abs(t), 1)) return hull(at(t.lower()), at(t.upper()));
  return at(t.middle()) + (t - t.middle());
}

}  // namespace pntcert
