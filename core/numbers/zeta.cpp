#include "core/numbers/zeta.hpp"

#include <optional>

#include "core/base/work.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_poly.h>
#else
#include <arb_poly.h>
#endif

namespace pntcert {
namespace {

constexpr long highest_zeta_derivative = 256;
// Past this s, an enclosure that holds for all larger s serves.
constexpr long far_zeta_argument = 4096;

Ball zeta_at(const Ball& s, long k) {
  const long bits = working_precision();
  work::spend(4 * bits * (k + 1), bits);
  Ball value;
  if (k == 0) {
    arb_zeta(value.raw(), s.raw(), bits);
    return value;
  }
  arb_poly_t series;
  arb_poly_init(series);
  arb_poly_set_coeff_arb(series, 0, s.raw());
  arb_poly_set_coeff_si(series, 1, 1);
  arb_poly_zeta_series(series, series, Ball(1).raw(), 0, k + 1, bits);
  arb_poly_get_coeff_arb(value.raw(), series, k);
  arb_poly_clear(series);
  for (long j = 2; j <= k; ++j) value *= j;
  return value;
}

}  // namespace

// Term by term, each derivative of the sum of n^-s is monotone, and tends to 0 or, for k = 0, to 1.
Ball zeta(const Ball& s, const Ball& k) {
  const long order = k.exact_integer().value_or(-1).to_long().value_or(-1);
  if (!certainly_gt(s.lower(), 1) || order < 0 || order > highest_zeta_derivative) return Ball::unknown();
  if (s.is_exact() && certainly_lt(s, far_zeta_argument)) return zeta_at(s, order);
  const Ball first =
      zeta_at(certainly_lt(s.lower(), far_zeta_argument) ? s.lower() : far_zeta_argument, order);
  return hull(first,
              certainly_lt(s.upper(), far_zeta_argument) ? zeta_at(s.upper(), order) : (order == 0 ? 1 : 0));
}

// rho is the sum of (2/m)^s over m >= 2, which falls to 1.
Ball zeta_remainder(long n, const Ball& t0, const Ball& t) {
  const Ball far = pow(Ball(2), working_precision());
  const Precision precision(2 * working_precision());
  const auto rho_at = [](const Ball& at) { return (zeta(log(at) / log(Ball(2))) - 1) * at; };
  if (n != 0) return Ball::unknown();
  return hull(rho_at(min(t0, far).lower()), certainly_lt(t, far) ? rho_at(t.upper()) : 1);
}

}  // namespace pntcert
