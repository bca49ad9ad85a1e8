#include "core/numbers/dawson.hpp"

#include <cmath>

#include "core/numbers/special.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

namespace pntcert {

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

Rational dawson_coefficient(long k) {
  return k == 0 ? Rational(1, 2) : dawson_coefficient(k - 1) * (2 * k - 1) / 2;
}

Ball dawson_remainder(long n, const Ball& t0, const Ball& t) {
  // rho' = 2t (1 - (1 - (n + 1/2)/t^2) rho). From t0^2 > n + 1/2 on, rho therefore rises wherever it is below
  // 1 and falls wherever it is above t0^2/(t0^2 - n - 1/2), so it stays between those two and its first
  // value.
  const Ball start = min(t0, pow(Ball(2), 32)).lower();
  if (!certainly_gt(start, 0)) return Ball::unknown();
  const Precision precision(working_precision() +
                            (2 * n + 2) * std::lround(std::log2(start.approximate() + 2)));
  const auto rho_at = [n](const Ball& at) {
    Ball rho = 2 * at * dawson(at);
    for (long k = 1; k <= n; ++k) rho = (rho - 1) * 2 * at * at / (2 * k - 1);
    return rho;
  };
  const Ball excess = start * start - Ball(Rational(2 * n + 1, 2));
  if (!certainly_gt(excess, 0)) return rho_at(t);
  return intersection(hull(rho_at(start), hull(1, start * start / excess)), rho_at(t));
}

}  // namespace pntcert
